package dev.weft.internal.shape;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the {@code @Nullable} annotations that reflection cannot see, because they are kept only in the class file, as
 * those of JetBrains, Eclipse, Android and SpotBugs are. The layout is that of chapter 4 of the JVM specification.
 */
final class ClassFileNullness {
    /** A step of a path that leads to the component of an array. Any other is the index of a type argument. */
    static final int COMPONENT = -1;

    private static final int ITSELF = -1;

    /** A field or a method, or one of a method's parameters. */
    private record Place(String name, String descriptor, int parameter) {}

    private static final ClassValue<Map<Place, Set<List<Integer>>>> FOUND = new ClassValue<>() {
        @Override
        protected Map<Place, Set<List<Integer>>> computeValue(Class<?> type) {
            try (InputStream file =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                return file == null ? Map.of() : new ClassFileNullness(file.readAllBytes()).read();
            } catch (IOException e) {
                return Map.of(); // A class file of an unknown layout has only the annotations that reflection sees.
            }
        }
    };

    private final DataInputStream in;
    private final Map<Integer, String> texts = new HashMap<>();
    private final Map<Place, Set<List<Integer>>> found = new HashMap<>();

    private ClassFileNullness(byte[] file) {
        in = new DataInputStream(new ByteArrayInputStream(file));
    }

    /** Returns the paths to the nullable parts of a declaration's type. An empty path is the type itself. */
    static Set<List<Integer>> of(AnnotatedElement declaration) {
        return switch (declaration) {
            case Field field -> at(field, field.getName(), field.getType().descriptorString(), ITSELF);
            case Method method -> at(method, ITSELF);
            case Parameter parameter -> {
                Executable owner = parameter.getDeclaringExecutable();
                yield at(owner, List.of(owner.getParameters()).indexOf(parameter));
            }
            default -> Set.of();
        };
    }

    private static Set<List<Integer>> at(Executable member, int parameter) {
        Class<?> result = member instanceof Method method ? method.getReturnType() : void.class;
        String descriptor =
                MethodType.methodType(result, member.getParameterTypes()).toMethodDescriptorString();
        return at(member, member instanceof Method ? member.getName() : "<init>", descriptor, parameter);
    }

    private static Set<List<Integer>> at(Member member, String name, String descriptor, int parameter) {
        return FOUND.get(member.getDeclaringClass()).getOrDefault(new Place(name, descriptor, parameter), Set.of());
    }

    private Map<Place, Set<List<Integer>>> read() throws IOException {
        in.skipNBytes(8);
        readConstants();
        if (texts.values().stream().anyMatch(ClassFileNullness::isNullable)) {
            in.skipNBytes(6);
            in.skipNBytes(2L * in.readUnsignedShort());
            readMembers(); // Fields
            readMembers(); // Methods
        }
        return found;
    }

    private void readConstants() throws IOException {
        int count = in.readUnsignedShort();
        int index = 1;
        while (index < count) {
            int kind = in.readUnsignedByte();
            switch (kind) {
                case 1 -> texts.put(index, in.readUTF());
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
                case 5, 6 -> in.skipNBytes(8);
                default -> throw new IOException("Unknown kind of constant: " + kind);
            }
            index += kind == 5 || kind == 6 ? 2 : 1;
        }
    }

    private void readMembers() throws IOException {
        for (int members = in.readUnsignedShort(); members > 0; members--) {
            in.skipNBytes(2);
            String name = text();
            String descriptor = text();
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                String attribute = text();
                int length = in.readInt();
                switch (attribute) {
                    case "RuntimeInvisibleAnnotations" -> readAnnotations(new Place(name, descriptor, ITSELF));
                    case "RuntimeInvisibleParameterAnnotations" -> {
                        int parameters = in.readUnsignedByte();
                        for (int parameter = 0; parameter < parameters; parameter++) {
                            readAnnotations(new Place(name, descriptor, parameter));
                        }
                    }
                    case "RuntimeInvisibleTypeAnnotations" -> readTypeAnnotations(name, descriptor);
                    default -> in.skipNBytes(length);
                }
            }
        }
    }

    private void readAnnotations(Place place) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            if (isNullable(readAnnotation())) {
                add(place, List.of());
            }
        }
    }

    private void readTypeAnnotations(String name, String descriptor) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            Place place = null;
            int target = in.readUnsignedByte();
            switch (target) {
                case 0x13, 0x14 -> place = new Place(name, descriptor, ITSELF); // A field or a result
                case 0x16 -> place = new Place(name, descriptor, in.readUnsignedByte());
                case 0x15 -> {} // The receiver
                case 0x01 -> in.skipNBytes(1); // A type parameter
                case 0x12, 0x17 -> in.skipNBytes(2); // Its bound, or an exception
                default -> throw new IOException("Unknown target of an annotation: " + target);
            }
            var path = new ArrayList<Integer>();
            for (int steps = in.readUnsignedByte(); steps > 0; steps--) {
                int kind = in.readUnsignedByte();
                int argument = in.readUnsignedByte();
                // Steps into a nested class or the bound of a wildcard stay at the same JavaType.
                if (kind == 0 || kind == 3) {
                    path.add(kind == 0 ? COMPONENT : argument);
                }
            }
            if (isNullable(readAnnotation()) && place != null) {
                add(place, path);
            }
        }
    }

    /** Passes over an annotation, and returns the descriptor of its type. */
    private String readAnnotation() throws IOException {
        String type = text();
        for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
            in.skipNBytes(2);
            skipValue();
        }
        return type;
    }

    private void skipValue() throws IOException {
        switch (in.readUnsignedByte()) {
            case '@' -> readAnnotation();
            case '[' -> {
                for (int count = in.readUnsignedShort(); count > 0; count--) {
                    skipValue();
                }
            }
            case 'e' -> in.skipNBytes(4);
            default -> in.skipNBytes(2);
        }
    }

    private String text() throws IOException {
        return texts.getOrDefault(in.readUnsignedShort(), "");
    }

    private void add(Place place, List<Integer> path) {
        found.computeIfAbsent(place, key -> new HashSet<>()).add(path);
    }

    private static boolean isNullable(String descriptor) {
        String name = descriptor.substring(Math.max(descriptor.lastIndexOf('/'), descriptor.lastIndexOf('$')) + 1);
        return name.equals("Nullable;") || name.equals("CheckForNull;");
    }
}
