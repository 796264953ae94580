package dev.weft.kotlin.internal

import kotlin.reflect.KType
import kotlin.reflect.jvm.jvmErasure

/** A parameter, result or property as it is compiled: where the source has a value class, that may be its content. */
internal class Slot(type: KType, compiled: Class<*>) {
    private val declared = type.jvmErasure
    private val isNullable = type.isMarkedNullable
    private val isInlined = declared.isValue && compiled != declared.java
    private val box = function("box-impl")
    private val unbox = function("unbox-impl")

    private fun function(name: String) =
        if (isInlined) declared.java.declaredMethods.single { it.name == name }.apply { trySetAccessible() } else null

    fun toSource(value: Any?): Any? = if (box == null || value == null && isNullable) value else box.invoke(null, value)

    /** A suspending function may give the content if it returns at once, and gives the instance if it has suspended. */
    fun resultToSource(value: Any?): Any? = if (declared.isInstance(value)) value else toSource(value)

    fun toCompiled(value: Any?): Any? = if (unbox == null || value == null) value else unbox.invoke(value)
}
