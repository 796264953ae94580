package dev.weft.typescript;

import dev.weft.server.Router;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The command that a build runs to write or check TypeScript contracts, with the application on its class path.
 *
 * <pre>
 * java dev.weft.typescript.Export write|check SOURCE [--types-only=]FILE...
 * </pre>
 *
 * <p>{@code SOURCE} is a contract interface, such as {@code com.acme.Api}, or a static method without parameters that
 * returns a {@link Router} or a {@link TypeScript}, such as {@code com.acme.App#router}. The exit status is 1 if a file
 * is stale or missing, and 2 if the command cannot be carried out.
 */
public final class Export {
    private static final String TYPES_ONLY = "--types-only=";
    private static final String USAGE = """
            Usage: dev.weft.typescript.Export write|check SOURCE [--types-only=]FILE...
            SOURCE is a contract interface (com.acme.Api), or a static method that returns a Router or a TypeScript \
            (com.acme.App#router).""";
    private static final String REMEDY = """
            To bring the TypeScript contract up to date, run this and commit the result:
              mvn process-classes -Dweft.contract=write
            Outside Maven, run dev.weft.typescript.Export with write in place of check.""";

    private Export() {}

    /** Runs the command and ends the JVM, with any threads that making the router has started. */
    public static void main(String[] args) {
        System.exit(run(List.of(args), System.err));
    }

    static int run(List<String> args, PrintStream log) {
        try {
            if (args.size() < 3) {
                throw misuse("Expected a mode, a source and a file, but got " + args);
            }
            String mode = args.get(0);
            if (!mode.equals("write") && !mode.equals("check")) {
                throw misuse("The mode must be write or check, but is " + mode);
            }
            Map<Path, TypeScript> files = files(load(args.get(1)), args.subList(2, args.size()));
            if (mode.equals("check")) {
                return check(files, log);
            }
            files.forEach((file, contract) -> contract.write(file));
            return 0;
        } catch (IllegalArgumentException | UncheckedIOException e) {
            log.println(e.getMessage());
            return 2;
        } catch (InvocationTargetException | RuntimeException | LinkageError e) {
            log.println(args.get(1) + " failed:");
            Objects.requireNonNullElse(e instanceof InvocationTargetException ? e.getCause() : null, e)
                    .printStackTrace(log);
            return 2;
        }
    }

    private static Map<Path, TypeScript> files(TypeScript contract, List<String> args) {
        var files = new LinkedHashMap<Path, TypeScript>();
        for (String arg : args) {
            boolean typesOnly = arg.startsWith(TYPES_ONLY);
            String file = typesOnly ? arg.substring(TYPES_ONLY.length()) : arg;
            if (file.isEmpty() || file.startsWith("-")) {
                throw misuse("Expected a file, but got \"" + arg + "\"");
            }
            if (files.put(Path.of(file).normalize(), typesOnly ? contract.typesOnly() : contract) != null) {
                throw misuse(file + " is named twice");
            }
        }
        return files;
    }

    private static int check(Map<Path, TypeScript> files, PrintStream log) {
        var problems = new ArrayList<String>();
        files.forEach((file, contract) -> {
            try {
                contract.check(file);
            } catch (IllegalStateException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        });
        if (problems.isEmpty()) {
            return 0;
        }
        problems.forEach(log::println);
        log.println(REMEDY);
        return 1;
    }

    private static TypeScript load(String source) throws InvocationTargetException {
        int hash = source.indexOf('#');
        Class<?> type = classNamed(hash < 0 ? source : source.substring(0, hash));
        if (hash < 0) {
            if (!type.isInterface()) {
                throw misuse(source + " is not an interface, so name one of its methods");
            }
            return TypeScript.of(Router.ofContract(type));
        }
        Object made;
        try {
            Method method = type.getDeclaredMethod(source.substring(hash + 1));
            if (!Modifier.isStatic(method.getModifiers())) {
                throw misuse(source + " is not static");
            }
            method.trySetAccessible();
            made = method.invoke(null);
        } catch (NoSuchMethodException e) {
            throw misuse("There is no method " + source + " without parameters");
        } catch (IllegalAccessException e) {
            throw misuse(source + " cannot be called; open its package, or use the class path");
        }
        return switch (made) {
            case TypeScript contract -> contract;
            case Router<?> router -> TypeScript.of(router);
            case null -> throw misuse(source + " returned null");
            default -> throw misuse(source + " returned a " + made.getClass().getName());
        };
    }

    private static Class<?> classNamed(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw misuse("There is no class " + name + " on the class path; write a nested one as Outer$Inner");
        }
    }

    private static IllegalArgumentException misuse(String problem) {
        return new IllegalArgumentException(problem + ".\n" + USAGE);
    }
}
