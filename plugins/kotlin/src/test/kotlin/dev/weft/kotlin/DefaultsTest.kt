package dev.weft.kotlin

import dev.weft.schema.Absent
import dev.weft.schema.BigInt
import dev.weft.schema.Description
import dev.weft.schema.Direction
import dev.weft.schema.Shape
import dev.weft.types.Types
import jakarta.json.bind.annotation.JsonbProperty
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.NotEmpty
import java.util.concurrent.atomic.AtomicInteger
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test

class DefaultsTest {
    enum class Order {
        UP,
        @JsonbProperty("down") DOWN,
    }

    data class Literals(
        val long: Long = 5_000_000_000,
        @Description("How many") val int: Int = 20,
        val constant: Int = LIMIT,
        val byte: Byte = -1,
        val double: Double = 1.0,
        val float: Float = 0.1f,
        val flag: Boolean = true,
        val boxed: Int? = 300,
        val char: Char = 'é',
        val text: String = "a \"b\"",
        val nothing: String? = null,
        @BigInt val big: Long = Long.MAX_VALUE,
        val order: Order = Order.DOWN,
        val list: List<Literals> = listOf(),
        val set: Set<Int> = emptySet(),
        val map: Map<String, Int> = mapOf(),
    )

    @Test
    fun `literal defaults are in the schema, and are what Kotlin would fill in`() {
        assertEquals(
            listOf(5_000_000_000, 20, 100_000, -1, 1.0, 0.1, true, 300, "é", "a \"b\"", null, "${Long.MAX_VALUE}") +
                listOf("down", listOf<Any>(), listOf<Any>(), mapOf<String, Any>()),
            defaults(schemaOf<Literals>().shape()),
        )
        assertEquals(Literals(), schemaOf<Literals>().parseJson("{}"))
        assertTrue("default=20" in schemaOf<Literals>().jsonSchema(Direction.INPUT).toString())
    }

    data class Computed(
        val first: Int = 1,
        val next: Int = counter.incrementAndGet(),
        val copy: Int = first,
        val either: Int = if (first > 0) 2 else 3,
        val filled: List<Int> = listOf(1),
        val last: Int = 4,
    )

    @Test
    fun `a default that is computed is not run at start-up, and is run for each input`() {
        val schema = schemaOf<Computed>()

        assertEquals(listOf(1, Absent.VALUE, Absent.VALUE, Absent.VALUE, Absent.VALUE, 4), defaults(schema.shape()))
        assertEquals(0, counter.get())
        assertEquals(Computed(1, 1), schema.parseJson("{}"))
        assertEquals(Computed(-1, 2), schema.parseJson("""{"first":-1}"""))
    }

    data class Unfit(
        @NotBlank val name: String = "",
        @NotEmpty val tags: List<String> = listOf(),
        val far: Long = Long.MAX_VALUE,
        val endless: Double = Double.POSITIVE_INFINITY,
        val unsigned: UInt = UInt.MAX_VALUE,
    )

    @Test
    fun `a default that no client could send is left to Kotlin`() {
        assertEquals(List(5) { Absent.VALUE }, defaults(schemaOf<Unfit>().shape()))
        assertEquals(Unfit(), schemaOf<Unfit>().parseJson("{}"))
    }

    data class Sorted(val order: Order = Order.UP)

    @Test
    fun `a default of a type with another form on the wire is left to Kotlin`() {
        val asNumber = schemaOf<Int>().transform(Order::class.java, { Order.entries[it] }, Order::ordinal)
        val schema = schemaOf<Sorted>(Types.standard().with(Order::class.java, asNumber))

        assertEquals(listOf(Absent.VALUE), defaults(schema.shape()))
        assertEquals(Sorted(), schema.parseJson("{}"))
    }

    @JvmInline value class Id(val number: Int)

    data class TwoWays(val id: Id, val size: Int = 1) {
        constructor(name: String, size: Int = 2) : this(Id(name.length), size)
    }

    @Test
    fun `only the primary constructor counts, also beside a value class`() {
        assertEquals(listOf(1), defaults(schemaOf<TwoWays>().shape()))
    }

    private fun defaults(shape: Shape): List<Any?> =
        (shape.unwrap() as Shape.Struct).fields().mapNotNull { it.shape() as? Shape.Defaulted }.map { it.value() }

    private companion object {
        const val LIMIT = 100_000
        val counter = AtomicInteger()
    }
}
