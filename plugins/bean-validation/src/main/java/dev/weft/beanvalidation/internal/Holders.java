package dev.weft.beanvalidation.internal;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * Defines {@code public class Holder { public T value; }} for a class {@code T}. Bean Validation chooses validators by
 * the declared type of a field, and has no way to check a bare value, such as a list's item or a procedure's input.
 */
final class Holders extends ClassLoader {
    static final String FIELD = "value";

    private static final String NAME = "Holder";
    private static final int JAVA_8 = 52;
    private static final int TEXT = 1;
    private static final int CLASS = 7;

    private Holders(Class<?> type) {
        super(type.getClassLoader());
    }

    static Class<?> of(Class<?> type) {
        byte[] file = classFile(type);
        return new Holders(type).defineClass(NAME, file, 0, file.length);
    }

    /** Hibernate Validator defines an accessor beside the holder, which needs classes that the type's loader may lack. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Holders.class.getClassLoader());
    }

    private static byte[] classFile(Class<?> type) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeInt(0xCAFEBABE);
            out.writeInt(JAVA_8);
            out.writeShort(7); // The constants 1 to 6 follow.
            for (String text : List.of(NAME, "java/lang/Object", FIELD, type.descriptorString())) {
                out.writeByte(TEXT);
                out.writeUTF(text);
            }
            for (int name = 1; name <= 2; name++) {
                out.writeByte(CLASS);
                out.writeShort(name);
            }
            shorts(out, Modifier.PUBLIC, 5, 6, 0); // This class, its superclass, and no interfaces.
            shorts(out, 1, Modifier.PUBLIC, 3, 4, 0); // One field: its name, its type, and no attributes.
            shorts(out, 0, 0); // No methods or attributes.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void shorts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeShort(value);
        }
    }
}
