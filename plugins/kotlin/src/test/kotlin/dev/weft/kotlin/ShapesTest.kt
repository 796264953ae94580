package dev.weft.kotlin

import dev.weft.schema.BigInt
import dev.weft.schema.Default
import dev.weft.schema.Description
import dev.weft.schema.Direction
import dev.weft.schema.Patch
import dev.weft.schema.Shape
import dev.weft.schema.ShapeException
import dev.weft.schema.ValidationException
import jakarta.json.bind.annotation.JsonbProperty
import jakarta.json.bind.annotation.JsonbTransient
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Past
import jakarta.validation.constraints.Size
import kotlin.time.Duration
import kotlin.time.Instant
import kotlinx.serialization.SerialName
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class ShapesTest {
    data class Four(val plain: String, val nullable: String?, val defaulted: String = "d", val both: String? = "b")

    @Test
    fun `the default decides what is required and the type what is nullable`() {
        val fields = (schemaOf<Four>().shape().unwrap() as Shape.Struct).fields()

        assertEquals(listOf(true, true, false, false), fields.map { it.required(Direction.INPUT) })
        assertEquals(listOf(true, true, true, true), fields.map { it.required(Direction.OUTPUT) })
        assertEquals(listOf(false, true, false, true), fields.map { it.shape().allowsNull() })
        assertEquals(Four("p", null), read<Four>("""{"plain":"p","nullable":null}"""))
        assertEquals(
            Four("p", "n", "x", null),
            read<Four>("""{"plain":"p","nullable":"n","defaulted":"x","both":null}"""),
        )
        assertEquals(listOf("defaulted", "nullable", "plain"), issues<Four>("""{"defaulted":null}""").sorted())
    }

    data class AllDefaults(val size: Int = 10, val twice: Int = size * 2)

    @Test
    fun `a class with only defaults takes its input and computes the rest`() {
        assertEquals(AllDefaults(3, 6), read<AllDefaults>("""{"size":3}"""))
    }

    data class Constrained(
        @NotBlank @Description("What it is called") val name: String,
        @field:Min(1) val count: Int,
        @get:Size(max = 1) val tags: List<@Size(max = 2) String>,
        @JsonbProperty("big_id") @BigInt val id: Long = 0,
        @Default("5") val limit: Int = 0,
    )

    @Test
    fun `constraints need no use-site prefix and hold inside type arguments`() {
        assertEquals(
            listOf("name", "count", "tags.0"),
            issues<Constrained>("""{"name":" ","count":0,"tags":["abc"]}"""),
        )
        assertEquals(listOf("tags"), issues<Constrained>("""{"name":"a","count":1,"tags":["a","b"]}"""))
        assertEquals(
            Constrained("a", 1, listOf(), Long.MAX_VALUE, 5),
            read<Constrained>("""{"name":"a","count":1,"tags":[],"big_id":"${Long.MAX_VALUE}"}"""),
        )
        assertTrue("What it is called" in schemaOf<Constrained>().jsonSchema(Direction.INPUT).toString())
    }

    @JvmInline
    value class Name(@Size(max = 5) val text: String) {
        init {
            require(text != "root") { "That name is reserved" }
        }
    }

    @JvmInline value class Count(val number: Int)

    data class Branded(
        val name: Name,
        val count: Count = Count(7),
        val maybe: Count? = null,
        val all: List<Name> = listOf(),
    )

    @Test
    fun `a value class is a brand of its content`() {
        assertEquals("Name", schemaOf<Name>().shape().find(Shape.Branded::class.java).get().brand())
        roundTrip(
            Branded(Name("a"), Count(1), Count(2), listOf(Name("b"))),
            """{"name":"a","count":1,"maybe":2,"all":["b"]}""",
        )
        assertEquals(Branded(Name("a")), read<Branded>("""{"name":"a"}"""))
        assertEquals(listOf("name"), issues<Branded>("""{"name":"too long"}"""))
        assertEquals(
            "That name is reserved",
            assertThrows<ValidationException> { read<Name>("\"root\"") }.issues()[0].message(),
        )
    }

    sealed interface Outcome<out T> {
        data class Found<T>(val value: T) : Outcome<T>

        sealed class Failed(val reason: String) : Outcome<Nothing>

        class Refused(reason: String) : Failed(reason)

        data object Missing : Outcome<Nothing>
    }

    @Test
    fun `a sealed hierarchy is a union and an object a variant without fields`() {
        roundTrip<Outcome<Count>>(Outcome.Found(Count(1)), """{"type":"Found","value":1}""")
        roundTrip<Outcome<Count>>(Outcome.Missing, """{"type":"Missing"}""")
        assertSame(Outcome.Missing, read<Outcome<Count>>("""{"type":"Missing"}"""))
        assertEquals("no", (read<Outcome<Count>>("""{"reason":"no","type":"Refused"}""") as Outcome.Refused).reason)
        assertEquals(listOf("value"), issues<Outcome<Count>>("""{"type":"Found","value":"one"}"""))
    }

    data class Tree<T>(val value: T, val children: List<Tree<T>> = listOf())

    @Test
    fun `generic and recursive classes keep their arguments and their nullability`() {
        roundTrip(Tree<Int?>(1, listOf(Tree(null))), """{"value":1,"children":[{"value":null,"children":[]}]}""")
        assertEquals(listOf("children.0.value"), issues<Tree<Int>>("""{"value":1,"children":[{"value":null}]}"""))
    }

    enum class Colour {
        RED
    }

    class Containers(
        val ints: IntArray,
        val names: Array<String?>,
        val set: Set<Colour>,
        val map: Map<String, Pair<Int, Boolean>>,
    )

    @Test
    fun `arrays, collections and enums are what they are in Java`() {
        val json = """{"ints":[1],"names":[null],"set":["RED"],"map":{"a":{"first":1,"second":true}}}"""

        assertEquals(json, schemaOf<Containers>().toJson(read(json)))
    }

    data class Standard(val at: Instant, val lasts: Duration, val small: UByte, val large: ULong)

    @Test
    fun `the types of Kotlin's library travel as the JDK's do`() {
        roundTrip(
            Standard(Instant.fromEpochSeconds(0), Duration.parse("90s"), UByte.MAX_VALUE, ULong.MAX_VALUE),
            """{"at":"1970-01-01T00:00:00.000Z","lasts":"PT1M30S","small":255,"large":"18446744073709551615"}""",
        )
        assertEquals(
            listOf("lasts", "small", "large"),
            issues<Standard>(
                """{"at":"1970-01-01T00:00:00Z","lasts":"PT9000000H0.000000001S","small":256,"large":"18446744073709551616"}"""
            ),
        )
    }

    data class Bounded(@Past val at: Instant, @Min(2) val count: UInt)

    @Test
    fun `the types of Kotlin's library take constraints and are no components`() {
        val named = schemaOf<Standard>().shape().reachable().filterIsInstance<Shape.Named>()

        assertEquals(listOf("Standard"), named.map { it.name().simpleName() })
        assertEquals(listOf("at", "count"), issues<Bounded>("""{"at":"2999-01-01T00:00:00Z","count":1}"""))
        assertTrue("minimum=2" in schemaOf<Bounded>().jsonSchema(Direction.INPUT).toString())
    }

    data class Edit(val nick: Patch<String> = Patch.keep(), @Transient val cache: String = "kept") {
        val computed = nick.toString()
    }

    @Test
    fun `a patch keeps its three states, and transient and computed properties stay off the wire`() {
        roundTrip(Edit(), "{}")
        roundTrip(Edit(Patch.clear()), """{"nick":null}""")
        roundTrip(Edit(Patch.set("x")), """{"nick":"x"}""")
    }

    data class Account(
        @SerialName("user_name") val name: String,
        @kotlinx.serialization.Transient val password: String = "",
        @SerialName("user_id") @JsonbProperty("user_id") val id: Int,
        @kotlinx.serialization.Transient @JsonbTransient val token: String = "",
    )

    @Test
    fun `what kotlinx's serialization would hide or rename needs its twin`() {
        assertEquals(
            listOf(
                "Account.name: kotlinx.serialization's @SerialName is not read. Add @JsonbProperty(\"user_name\").",
                "Account.password: kotlinx.serialization's @Transient is not read, so the field would be sent. " +
                    "Add @JsonbTransient.",
            ),
            assertThrows<ShapeException> { schemaOf<Account>() }.problems(),
        )
    }

    class Mutable {
        var name = ""
    }

    class Hidden(secret: String) {
        val length = secret.length
    }

    interface Open

    data class Faulty(val a: Mutable, val b: Hidden, val c: Open, val d: Sequence<Int>)

    @Test
    fun `all faults are reported at once with their remedies`() {
        assertEquals(
            listOf(
                "Mutable: name would not be sent. Move it to the primary constructor, or mark it @Transient.",
                "Hidden: its parameter secret is no property. Declare it with val.",
                "Open: it is abstract, so a value of it cannot be read. Make it sealed.",
                "Sequence: it has no form on the wire. Use a data class, a List or a Flow.",
            ),
            assertThrows<ShapeException> { schemaOf<Faulty>() }.problems(),
        )
    }

    private inline fun <reified T> read(json: String): T = schemaOf<T>().parseJson(json)

    private inline fun <reified T> issues(json: String) =
        assertThrows<ValidationException> { read<T>(json) }.issues().map { it.path().joinToString(".") }

    private inline fun <reified T> roundTrip(value: T, json: String) {
        assertEquals(json, schemaOf<T>().toJson(value))
        assertEquals(value, read<T>(json))
    }
}
