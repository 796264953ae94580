package dev.weft.kotlin.internal

import dev.weft.schema.Absent
import dev.weft.schema.Default
import dev.weft.schema.Patch
import dev.weft.schema.Required
import dev.weft.schema.Shape
import dev.weft.types.spi.JavaType
import dev.weft.types.spi.ShapeProvider
import jakarta.json.bind.annotation.JsonbTransient
import jakarta.json.bind.annotation.JsonbTypeInfo
import java.lang.reflect.InaccessibleObjectException
import java.lang.reflect.Modifier
import java.util.Optional
import kotlin.reflect.KClass
import kotlin.reflect.KMutableProperty
import kotlin.reflect.KParameter
import kotlin.reflect.KProperty1
import kotlin.reflect.KVisibility
import kotlin.reflect.full.memberProperties
import kotlin.reflect.full.primaryConstructor
import kotlin.reflect.jvm.javaField

/** Gives Kotlin classes their shapes: the parameters of the primary constructor are what a record's components are. */
internal class KotlinShapes : ShapeProvider {
    override fun shapeOf(type: JavaType, context: ShapeProvider.Context): Optional<Shape> {
        if (!type.raw().isKotlin) return Optional.empty()
        val shape =
            try {
                standardShape(type.raw(), context) ?: declaredShape(type, context)
            } catch (_: InaccessibleObjectException) {
                context.faulty(notOpen(type.raw()))
            }
        return Optional.of(shape)
    }

    private fun declaredShape(type: JavaType, context: ShapeProvider.Context): Shape {
        val declared = type.raw().kotlin
        return when {
            declared.isSealed -> context.union(declared.variants().map { it.java }) { it.asParent(declared) }
            declared.isAbstract && type.raw().isAnnotationPresent(JsonbTypeInfo::class.java) -> context.union(listOf())
            declared.isAbstract -> context.faulty("it is abstract, so a value of it cannot be read. Make it sealed.")
            declared.isInner -> context.faulty("an inner class cannot be read. Remove the word inner.")
            else -> concreteShape(type, declared, context)
        }
    }

    private fun concreteShape(type: JavaType, declared: KClass<*>, context: ShapeProvider.Context): Shape {
        singleton(declared)?.let {
            return Shape.Struct(listOf(), ObjectBinding(it))
        }
        val constructor =
            declared.primaryConstructor ?: return context.faulty("it has no primary constructor. Make it a data class.")
        val properties = declared.memberProperties.associateBy { it.name }
        val components =
            constructor.parameters.map { parameter ->
                val property =
                    properties[parameter.name]
                        ?: return context.faulty("its parameter ${parameter.name} is no property. Declare it with val.")
                Component(parameter, property)
            }
        val (dropped, kept) = components.partition { it.property.isTransient || it.has<JsonbTransient>() }
        dropped
            .filterNot { it.parameter.isOptional }
            .forEach {
                context.problem("${it.property.name} is transient, so nothing gives it a value. Give it a default.")
            }
        (properties.values - components.map { it.property }.toSet())
            .filter { it.holdsState }
            .forEach {
                context.problem(
                    "${it.name} would not be sent. Move it to the primary constructor, or mark it @Transient."
                )
            }
        val binding =
            ConstructorBinding(
                type.raw(),
                constructor,
                kept.map { it.parameter },
                kept.map { it.property },
                valueless(type, kept),
            )
        if (declared.isValue) return brand(type, kept.single(), binding, context)
        val literals = literalArguments(constructor)
        return struct(kept.map { it.field(type, literals, context) }, binding, context)
    }

    /** Finds the parameters of the types `Unit` and `Nothing?`, as in `Reply<Unit>`, that no default fills in. */
    private fun valueless(owner: JavaType, components: List<Component>): Map<KParameter, Unit?> = buildMap {
        for (component in components.filterNot { it.parameter.isOptional }) {
            when (component.type(owner).raw()) {
                Absent::class.java if component.parameter.type.classifier != Absent::class ->
                    put(component.parameter, Unit)
                Void::class.java -> put(component.parameter, null)
            }
        }
    }

    private fun struct(fields: List<Shape.Field>, binding: ConstructorBinding, context: ShapeProvider.Context): Shape =
        try {
            Shape.Struct(fields, binding)
        } catch (e: IllegalArgumentException) {
            context.faulty("${e.message} on the wire. Rename one with @JsonbProperty.")
        }

    private fun brand(type: JavaType, content: Component, binding: ConstructorBinding, context: ShapeProvider.Context) =
        Shape.Branded(
            mapped<Any?, Any>(context.value(content.type(type)), type.raw(), { binding.create(arrayOf(it)) }) {
                binding.get(it, 0)
            },
            type.raw().simpleName,
        )

    private fun singleton(declared: KClass<*>): Any? =
        declared.java.declaredFields
            .find { it.name == "INSTANCE" && it.type == declared.java && declared.constructors.isEmpty() }
            ?.apply { isAccessible = true }
            ?.get(null)

    private fun KClass<*>.variants(): List<KClass<*>> =
        sealedSubclasses.flatMap { if (it.isSealed) it.variants() else listOf(it) }.distinct()
}

/** A parameter of a primary constructor, with the property that it declares. */
private class Component(val parameter: KParameter, val property: KProperty1<out Any, *>) {
    /** Kotlin chooses among several places for an annotation, and all of them speak of the same value. */
    val annotations = parameter.annotations + property.allAnnotations

    inline fun <reified A> has() = annotations.any { it is A }

    fun type(owner: JavaType): JavaType = parameter.type.toParameterType(owner).with(annotations)

    /** The type decides whether the field may be null, and the default argument whether it may be left out. */
    fun field(owner: JavaType, literals: Map<KParameter, Any?>, context: ShapeProvider.Context): Shape.Field {
        val type = type(owner)
        if (has<Default>() || type.raw() == Patch::class.java || type.raw().name.startsWith("java.util.Optional")) {
            return context.field(property.name, type)
        }
        if (parameter.isOptional && has<Required>()) {
            context.problem("${property.name} is @Required but has a default. Remove one of them.")
        }
        val field = context.field(property.name, type.with(listOf(Required())))
        if (!parameter.isOptional) return field
        val default = if (parameter in literals) plainDefault(literals[parameter], field.shape()) else Absent.VALUE
        return Shape.Field(field.name(), Shape.Defaulted(field.shape(), default))
    }
}

private val KProperty1<*, *>.allAnnotations
    get() = annotations + getter.annotations + javaField?.annotations.orEmpty()

private val KProperty1<*, *>.isTransient
    get() = javaField?.let { Modifier.isTransient(it.modifiers) } == true

/** A `val` in a class's body follows from the constructor's values, but a public `var` can hold something else. */
private val KProperty1<*, *>.holdsState
    get() =
        this is KMutableProperty<*> &&
            setter.visibility == KVisibility.PUBLIC &&
            javaField != null &&
            !isTransient &&
            allAnnotations.none { it is JsonbTransient }

internal fun ShapeProvider.Context.faulty(problem: String): Shape {
    problem(problem)
    return Shape.Any()
}

internal fun notOpen(type: Class<*>) =
    "its module does not let Weft use it. Add \"opens ${type.packageName};\" to the module-info.java of ${type.module.name}."
