package dev.weft.kotlin

import dev.weft.kotlin.internal.toJavaType
import dev.weft.schema.Schema
import dev.weft.types.Types
import kotlin.reflect.KType
import kotlin.reflect.typeOf

/**
 * Returns the schema of a type, with its arguments and nullability: `schemaOf<List<Planet>>()`.
 *
 * @throws dev.weft.schema.ShapeException with every problem, if the type cannot be put on the wire
 */
public inline fun <reified T> schemaOf(types: Types = Types.standard()): Schema<T> = schemaOf(typeOf<T>(), types)

@PublishedApi
@Suppress("UNCHECKED_CAST")
internal fun <T> schemaOf(type: KType, types: Types): Schema<T> = types.schema(type.toJavaType()) as Schema<T>
