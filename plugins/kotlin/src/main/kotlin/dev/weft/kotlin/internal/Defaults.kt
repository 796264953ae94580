package dev.weft.kotlin.internal

import dev.weft.schema.Absent
import dev.weft.schema.Constraint
import dev.weft.schema.Parsed
import dev.weft.schema.ScalarType
import dev.weft.schema.Shape
import dev.weft.types.Schemas

/**
 * Returns a literal default as plain JSON that the shape reads as the same value. If there may be none, as under an
 * adapter or a constraint that the literal breaks, it returns [Absent.VALUE], which leaves the default to Kotlin.
 */
internal fun plainDefault(literal: Any?, shape: Shape): Any? =
    when {
        shape is Shape.OrNull && literal == null -> null
        shape is Shape.OrNull || shape is Shape.Described || shape is Shape.Named ->
            plainDefault(literal, (shape as Shape.Wrapper).shape())
        literal == null -> Absent.VALUE
        shape is Shape.Choice -> shape.constants().entries.find { it.value == literal }?.key ?: Absent.VALUE
        shape is Shape.Scalar -> plainScalar(literal, shape)
        shape.constraints().any { it !is Constraint.Size || it.min() > 0 } -> Absent.VALUE
        literal is List<*> && shape is Shape.ListOf || literal is Set<*> && shape is Shape.SetOf -> listOf<Any>()
        literal is Map<*, *> && shape is Shape.Dictionary -> mapOf<String, Any>()
        else -> Absent.VALUE
    }

private fun plainScalar(literal: Any, shape: Shape.Scalar): Any {
    val plain =
        when {
            literal is Char || shape.type().wire() == ScalarType.Wire.BIGINT -> "$literal"
            literal is Byte || literal is Short -> literal.toInt()
            literal is Float -> "$literal".toDouble()
            else -> literal
        }
    val read = runCatching { Schemas.of(shape).safeParse(plain) }.getOrNull()
    return if (read is Parsed.Valid && read.value() == literal) plain else Absent.VALUE
}
