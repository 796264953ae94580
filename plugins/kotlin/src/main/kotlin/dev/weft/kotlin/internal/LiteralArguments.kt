package dev.weft.kotlin.internal

import kotlin.reflect.KFunction
import kotlin.reflect.KParameter
import kotlin.reflect.jvm.javaConstructor
import kotlin.reflect.jvm.jvmErasure
import org.objectweb.asm.ClassReader
import org.objectweb.asm.Opcodes
import org.objectweb.asm.Type
import org.objectweb.asm.tree.AbstractInsnNode
import org.objectweb.asm.tree.ClassNode
import org.objectweb.asm.tree.FieldInsnNode
import org.objectweb.asm.tree.IntInsnNode
import org.objectweb.asm.tree.JumpInsnNode
import org.objectweb.asm.tree.LdcInsnNode
import org.objectweb.asm.tree.MethodInsnNode
import org.objectweb.asm.tree.VarInsnNode

/**
 * Returns the default arguments of a constructor that are literals, enum constants or empty collections. They are read
 * from the class file, since running one could not show whether it gives the same value each time.
 *
 * Kotlin compiles them into a second constructor, which takes a bit mask for every 32 parameters and starts with `if
 * ((mask & bit) != 0) parameter = argument` for each. Code of any other form is passed over.
 */
internal fun literalArguments(constructor: KFunction<*>): Map<KParameter, Any?> {
    val compiled = constructor.javaConstructor
    if (compiled == null || constructor.parameters.none { it.isOptional }) return mapOf()
    val parameters = compiled.parameterTypes.take(constructor.parameters.size).map(Type::getType)
    val masks = List(Math.ceilDiv(parameters.size, Int.SIZE_BITS)) { Type.INT_TYPE }
    val descriptor = (parameters + masks).joinToString("", "(", "Lkotlin/jvm/internal/DefaultConstructorMarker;)V")
    val code = classFile(compiled.declaringClass)?.methods?.find { it.name == "<init>" && it.desc == descriptor }
    val firstMask = 1 + parameters.sumOf { it.size }
    return buildMap {
        for ((load, bit, and, jump) in code?.instructions?.toList().orEmpty().windowed(4)) {
            val mask = if (load is VarInsnNode && load.opcode == Opcodes.ILOAD) load.`var` - firstMask else -1
            if (mask !in masks.indices || and.opcode != Opcodes.IAND || jump.opcode != Opcodes.IFEQ) continue
            val index = mask * Int.SIZE_BITS + (pushed(bit) as? Int ?: continue).countTrailingZeroBits()
            val parameter = constructor.parameters.getOrNull(index) ?: continue
            val (push, store) = skippedBy(jump as JumpInsnNode).takeIf { it.size == 2 } ?: continue
            if (store.opcode !in Opcodes.ISTORE..Opcodes.ASTORE) continue
            if (push.opcode == Opcodes.ACONST_NULL) put(parameter, null)
            else literal(push, parameter.type.jvmErasure.javaObjectType)?.let { put(parameter, it) }
        }
    }
}

private fun classFile(type: Class<*>): ClassNode? = runCatching {
    val bytes = type.getResourceAsStream("/${Type.getInternalName(type)}.class")?.use { it.readBytes() }
    // ASM refuses a major version that is newer than itself, even if it knows all that the file holds.
    checkNotNull(bytes)[7] = Opcodes.V21.toByte()
    ClassNode().also { ClassReader(bytes).accept(it, ClassReader.SKIP_DEBUG or ClassReader.SKIP_FRAMES) }
}
    .getOrNull()

/** Returns the instructions up to a jump's target, without those that only box or cast. */
private fun skippedBy(jump: JumpInsnNode): List<AbstractInsnNode> =
    generateSequence(jump.next) { it.next }
        .takeWhile { it !== jump.label }
        .filterNot { it.opcode == Opcodes.CHECKCAST || it.opcode == Opcodes.NOP || it.isBoxing }
        .toList()

private val AbstractInsnNode.isBoxing
    get() =
        this is MethodInsnNode &&
            name == "valueOf" &&
            owner.removePrefix("java/lang/") in BOXES &&
            Type.getArgumentTypes(desc).singleOrNull()?.sort != Type.OBJECT

private val BOXES = setOf("Boolean", "Character", "Byte", "Short", "Integer", "Long", "Float", "Double")

/** Returns the value of this type that an instruction pushes, or null if that is not known. */
private fun literal(push: AbstractInsnNode, type: Class<*>): Any? {
    val value = pushed(push)
    return when {
        push is FieldInsnNode && push.opcode == Opcodes.GETSTATIC && push.owner == Type.getInternalName(type) ->
            type.enumConstants?.find { (it as Enum<*>).name == push.name }
        value is Int && type == Boolean::class.javaObjectType -> value != 0
        value is Int && type == Char::class.javaObjectType -> value.toChar()
        value is Int && type == Byte::class.javaObjectType -> value.toByte()
        value is Int && type == Short::class.javaObjectType -> value.toShort()
        else -> value.takeIf { type.isInstance(it) && type != Any::class.java }
    }
}

private fun pushed(instruction: AbstractInsnNode): Any? =
    when (val opcode = instruction.opcode) {
        in Opcodes.ICONST_M1..Opcodes.ICONST_5 -> opcode - Opcodes.ICONST_0
        in Opcodes.LCONST_0..Opcodes.LCONST_1 -> (opcode - Opcodes.LCONST_0).toLong()
        in Opcodes.FCONST_0..Opcodes.FCONST_2 -> (opcode - Opcodes.FCONST_0).toFloat()
        in Opcodes.DCONST_0..Opcodes.DCONST_1 -> (opcode - Opcodes.DCONST_0).toDouble()
        Opcodes.BIPUSH,
        Opcodes.SIPUSH -> (instruction as IntInsnNode).operand
        Opcodes.LDC -> (instruction as LdcInsnNode).cst
        Opcodes.INVOKESTATIC -> (instruction as MethodInsnNode).let { EMPTY["${it.owner}.${it.name}"] }
        else -> null
    }

/** Without arguments, `listOf`, `setOf` and `mapOf` are compiled to these too. */
private val EMPTY =
    mapOf(
        "kotlin/collections/CollectionsKt.emptyList" to emptyList<Any>(),
        "kotlin/collections/SetsKt.emptySet" to emptySet<Any>(),
        "kotlin/collections/MapsKt.emptyMap" to emptyMap<Any, Any>(),
    )
