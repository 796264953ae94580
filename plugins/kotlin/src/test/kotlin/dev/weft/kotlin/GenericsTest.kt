package dev.weft.kotlin

import dev.weft.InvalidInputException
import dev.weft.client.Clients
import dev.weft.client.Links
import dev.weft.http.Transport
import dev.weft.schema.ValidationException
import dev.weft.server.Mounts
import dev.weft.server.Procedures
import jakarta.validation.constraints.NotBlank
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class GenericsTest {
    data class User(@NotBlank val name: String)

    sealed interface Either<out L, out R>

    data class Left<T>(val value: T) : Either<T, Nothing>

    sealed interface Success<out S> : Either<Nothing, S>

    data class Right<T>(val value: T) : Success<T>

    data object Pending : Either<Nothing, Nothing>

    @Test
    fun `a variant keeps its type argument beside Nothing`() {
        val schema = schemaOf<Either<Long, User>>()

        assertEquals(Left(1L), schema.parseJson("""{"type":"Left","value":1}"""))
        assertEquals(Right(User("Ann")), schema.parseJson("""{"type":"Right","value":{"name":"Ann"}}"""))
        assertEquals(Pending, schema.parseJson("""{"type":"Pending"}"""))
        val refusal = assertThrows<ValidationException> { schema.parseJson("""{"type":"Right","value":{"name":""}}""") }
        assertEquals(listOf("value", "name"), refusal.issues().single().path())
    }

    interface Store<T> {
        fun save(value: T): T
    }

    interface Api {
        val users: Store<User>
    }

    @Test
    fun `a nested contract keeps its type arguments`() {
        val served =
            object : Api {
                override val users =
                    object : Store<User> {
                        override fun save(value: User) = User(value.name.uppercase())
                    }
            }
        val mount = Mounts.rpc("/rpc", Procedures.create().implement(Api::class.java, served)).build()
        val api = Clients.create(Api::class.java, Links.rpc(Transport.to(mount)).build())

        assertEquals(User("ANN"), api.users.save(User("Ann")))
        assertThrows<InvalidInputException> { api.users.save(User("")) }
    }
}
