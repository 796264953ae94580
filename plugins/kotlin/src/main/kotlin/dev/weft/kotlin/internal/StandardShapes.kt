package dev.weft.kotlin.internal

import dev.weft.schema.Shape
import dev.weft.types.spi.JavaType
import dev.weft.types.spi.ShapeProvider
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.Min
import java.math.BigInteger
import java.util.Optional
import java.util.UUID
import java.util.function.Function
import kotlin.time.Duration
import kotlin.time.Instant
import kotlin.time.toJavaDuration
import kotlin.time.toJavaInstant
import kotlin.time.toKotlinDuration
import kotlin.time.toKotlinInstant
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid
import kotlin.uuid.toJavaUuid
import kotlin.uuid.toKotlinUuid
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.flow.Flow

/** Returns the shape of a class of Kotlin's own library, or null if it is none of those or is a plain data class. */
@OptIn(ExperimentalUuidApi::class)
internal fun standardShape(raw: Class<*>, context: ShapeProvider.Context): Shape? =
    when (raw.kotlin) {
        Instant::class -> context.like(raw, java.time.Instant::toKotlinInstant, Instant::toJavaInstant)
        Duration::class -> context.like(raw, ::exactDuration, Duration::toJavaDuration)
        Uuid::class -> context.like(raw, UUID::toKotlinUuid, Uuid::toJavaUuid)
        UByte::class -> context.like(raw, Long::toUByte, UByte::toLong, Min(0), Max(0xFF))
        UShort::class -> context.like(raw, Long::toUShort, UShort::toLong, Min(0), Max(0xFFFF))
        UInt::class -> context.like(raw, Long::toUInt, UInt::toLong, Min(0), Max(0xFFFF_FFFF))
        ULong::class -> context.like(raw, ::exactULong, { it.toString().toBigInteger() }, Min(0))
        Pair::class,
        Triple::class -> null
        Deferred::class ->
            context.faulty("it has no form on the wire. Make the function suspend, and return the value itself.")
        Flow::class -> context.faulty("it cannot be a type argument. Use a List, or declare the Flow on the function.")
        else if Flow::class.java.isAssignableFrom(raw) ->
            context.faulty("a client cannot receive it. Declare a Flow, which the implementation may narrow.")
        else if raw.name.startsWith("kotlin.") || raw.name.startsWith("kotlinx.coroutines.") ->
            context.faulty("it has no form on the wire. Use a data class, a List or a Flow.")
        else -> null
    }

private fun exactDuration(duration: java.time.Duration): Duration =
    duration.toKotlinDuration().also {
        require(it.isFinite() && it.toJavaDuration() == duration) { "Expected a shorter or less precise duration" }
    }

private fun exactULong(number: BigInteger): ULong =
    requireNotNull(number.toString().toULongOrNull()) { "Expected at most ${ULong.MAX_VALUE}" }

/** Returns the shape of a class that travels as the JDK's class [W] does. */
private inline fun <reified W : Any, K : Any> ShapeProvider.Context.like(
    raw: Class<*>,
    noinline read: (W) -> K,
    noinline write: (K) -> W,
    vararg constraints: Annotation,
) = mapped(value(JavaType.of(W::class.java).with(constraints.asList())), raw, read, write)

@Suppress("UNCHECKED_CAST") // The codec has checked the class of each value.
internal fun <W, K> mapped(wire: Shape, raw: Class<*>, read: (W) -> K, write: (K) -> W): Shape =
    Shape.Mapped(wire, raw, { read(it as W) }, Optional.of(Function<Any?, Any?> { write(it as K) }))
