/** Data classes, suspending contracts, flows and a small DSL. */
module dev.weft.kotlin {
    requires transitive dev.weft.engine;
    requires transitive kotlin.stdlib;
    requires transitive kotlinx.coroutines.core;
    requires kotlin.reflect;
    requires org.objectweb.asm.tree;

    exports dev.weft.kotlin;

    provides dev.weft.types.spi.MethodProvider with
            dev.weft.kotlin.internal.KotlinMethods;
    provides dev.weft.types.spi.ShapeProvider with
            dev.weft.kotlin.internal.KotlinShapes;
}
