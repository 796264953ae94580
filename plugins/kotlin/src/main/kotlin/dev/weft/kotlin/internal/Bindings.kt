package dev.weft.kotlin.internal

import dev.weft.schema.Absent
import dev.weft.schema.Binding
import kotlin.reflect.KFunction
import kotlin.reflect.KParameter
import kotlin.reflect.KProperty1
import kotlin.reflect.jvm.isAccessible
import kotlin.reflect.jvm.javaField
import kotlin.reflect.jvm.javaGetter

/**
 * Binds to a primary constructor, which fills in its own default arguments.
 *
 * @param valueless what to pass for the parameters that have no value on the wire
 */
internal class ConstructorBinding(
    private val type: Class<*>,
    private val constructor: KFunction<Any>,
    private val parameters: List<KParameter>,
    properties: List<KProperty1<out Any, *>>,
    private val valueless: Map<KParameter, Unit?>,
) : Binding {
    private val getters = properties.map(::getterOf)
    private val takesAll = parameters.size == constructor.parameters.size

    init {
        constructor.isAccessible = true
    }

    override fun javaType() = type

    override fun create(values: Array<Any?>): Any = unwrapped {
        if (takesAll && Absent.VALUE !in values) constructor.call(*values)
        else
            constructor.callBy(
                parameters
                    .zip(values)
                    .filterNot { (parameter, value) -> value is Absent && parameter.isOptional }
                    .toMap() + valueless
            )
    }

    override fun get(instance: Any, field: Int): Any? = unwrapped { getters[field](instance) }
}

/** Binds to an `object`, which has no fields on the wire. */
internal class ObjectBinding(private val instance: Any) : Binding {
    override fun javaType() = instance.javaClass

    override fun create(values: Array<Any?>) = instance

    override fun get(instance: Any, field: Int) = throw IndexOutOfBoundsException(field)
}

/** A private property has a field alone. */
private fun getterOf(property: KProperty1<out Any, *>): (Any) -> Any? {
    val getter = property.javaGetter?.apply { isAccessible = true }
    if (getter != null) {
        val slot = Slot(property.returnType, getter.returnType)
        return { slot.toSource(getter.invoke(it)) }
    }
    val field = checkNotNull(property.javaField).apply { isAccessible = true }
    val slot = Slot(property.returnType, field.type)
    return { slot.toSource(field.get(it)) }
}
