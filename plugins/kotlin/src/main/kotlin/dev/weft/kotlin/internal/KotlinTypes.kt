package dev.weft.kotlin.internal

import dev.weft.schema.Absent
import dev.weft.stream.Event
import dev.weft.types.spi.JavaType
import jakarta.validation.constraints.NotNull
import java.lang.reflect.InvocationTargetException
import java.util.concurrent.Flow.Publisher
import kotlin.reflect.KClass
import kotlin.reflect.KType
import kotlin.reflect.KTypeParameter
import kotlin.reflect.full.isSubtypeOf
import kotlin.reflect.typeOf
import kotlinx.coroutines.flow.Flow

internal val Class<*>.isKotlin: Boolean
    get() = isAnnotationPresent(Metadata::class.java)

/** Returns this type as the engine knows types. The type parameters of [owner] stand for its arguments. */
internal fun KType.toJavaType(owner: JavaType? = null): JavaType {
    val bare =
        when (val classifier = classifier) {
            Unit::class -> JavaType.of(Absent::class.java)
            Flow::class -> JavaType(Publisher::class.java, listOf(eventType().toJavaType(owner)), listOf(), false)
            is KClass<*> if arguments.isEmpty() -> JavaType.of(classifier.javaObjectType)
            is KClass<*> -> {
                val given = arguments.map { it.type.toArgumentType(owner) }
                val raw = if (classifier.java.isArray) given.single().raw().arrayType() else classifier.java
                JavaType(raw, given, listOf(), false)
            }
            is KTypeParameter if owner != null -> {
                val index = owner.raw().kotlin.typeParameters.indexOfFirst { it.name == classifier.name }
                if (index < 0) UNTYPED else owner.argument(index)
            }
            else -> UNTYPED
        }
    return JavaType(
        bare.raw(),
        bare.arguments(),
        bare.annotations() + usableAnnotations,
        bare.nullable() || isMarkedNullable,
    )
}

/**
 * Like [toJavaType], for a parameter. An untyped value or a type argument may be null, which a parameter of the type
 * `Any`, `T & Any` or `T : Any` may not.
 */
internal fun KType.toParameterType(owner: JavaType? = null): JavaType {
    val type = toJavaType(owner)
    val refusesNull = (type.nullable() || type.raw() == Any::class.java) && isSubtypeOf(typeOf<Any>())
    return if (refusesNull) JavaType(type.raw(), type.arguments(), type.annotations() + NotNull(), false) else type
}

/** Only a flow that a function itself declares is converted. Any other keeps its class, which is then refused. */
private fun KType?.toArgumentType(owner: JavaType?): JavaType =
    if (this?.classifier == Flow::class) JavaType.of(Flow::class.java) else toJavaType(owner)

@JvmName("orUntyped") private fun KType?.toJavaType(owner: JavaType?): JavaType = this?.toJavaType(owner) ?: UNTYPED

/** Tells whether the items of this flow are [Event]s, whose metadata travels beside their values. */
internal val KType.carriesEvents: Boolean
    get() = arguments.single().type?.classifier == Event::class

internal fun KType.eventType(): KType? =
    arguments.single().type.let { if (carriesEvents) it?.arguments?.single()?.type else it }

private val UNTYPED = JavaType.of(Any::class.java)

/** Runs a reflective call, and throws what the called code threw. */
internal inline fun <T> unwrapped(call: () -> T): T =
    try {
        call()
    } catch (e: InvocationTargetException) {
        throw e.cause ?: e
    }
