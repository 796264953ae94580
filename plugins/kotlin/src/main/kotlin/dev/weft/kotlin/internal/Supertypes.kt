package dev.weft.kotlin.internal

import dev.weft.types.spi.JavaType
import kotlin.reflect.KClass
import kotlin.reflect.full.allSupertypes

/** Returns this type as [parent]. Java's reflection cannot: to it, a supertype that mentions `Nothing` is raw. */
internal fun JavaType.asParent(parent: KClass<*>): JavaType =
    raw().kotlin.allSupertypes.first { it.classifier == parent }.toJavaType(this)
