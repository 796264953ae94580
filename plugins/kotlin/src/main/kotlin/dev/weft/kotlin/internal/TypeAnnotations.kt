package dev.weft.kotlin.internal

import java.lang.reflect.InvocationHandler
import java.lang.reflect.Method
import java.lang.reflect.Proxy
import kotlin.reflect.KType

/**
 * Returns a type's annotations. As kotlin-reflect makes them, those from Java throw for what was left at its default.
 */
internal val KType.usableAnnotations: List<Annotation>
    get() = annotations.map {
        val type = it.annotationClass.java
        Proxy.newProxyInstance(type.classLoader, arrayOf(type), WithDefaults(it)) as Annotation
    }

private class WithDefaults(private val given: Annotation) : InvocationHandler {
    private val text = given.toString()

    override fun invoke(proxy: Any, method: Method, arguments: Array<Any?>?): Any? =
        when {
            method.name == "equals" && arguments != null ->
                arguments[0].let { it?.javaClass == proxy.javaClass && "$it" == text }
            method.name == "hashCode" -> text.hashCode()
            else -> runCatching { method(given) }.getOrElse { method.defaultValue ?: throw it }
        }
}
