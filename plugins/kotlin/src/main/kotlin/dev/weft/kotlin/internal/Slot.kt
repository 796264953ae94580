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

    /** A suspending function gives the content if it returns at once, and the instance if it has suspended. */
    fun toSource(value: Any?): Any? =
        if (box == null || declared.isInstance(value) || value == null && isNullable) value else box.invoke(null, value)

    fun toCompiled(value: Any?): Any? = if (unbox == null || value == null) value else unbox.invoke(value)
}
