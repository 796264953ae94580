package dev.weft.spring;

import dev.weft.server.Procedures;
import dev.weft.server.Routable;
import dev.weft.server.Router;
import dev.weft.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Finds the {@link WeftService} beans, and arranges them in one router. */
final class Services {
    private static final List<String> PLATFORMS = List.of("java.", "jakarta.", "kotlin.", "org.springframework.");

    private final ConfigurableListableBeanFactory beans;
    private final Procedures<Object, Object> base;
    private final CallThreads threads;
    private final List<String> problems = new ArrayList<>();
    private final Node root = new Node();

    /** A key of the router, with the bean that stands at it, if one does. */
    private static final class Node {
        final Map<String, Node> children = new TreeMap<>();
        String bean = "";

        @Nullable
        Routable<Object> routable;

        boolean isContract;
    }

    private Services(ConfigurableListableBeanFactory beans, Types types, CallThreads threads) {
        this.beans = beans;
        this.base = Procedures.create().types(types);
        this.threads = threads;
    }

    /** Throws an {@link IllegalArgumentException} with every bean that cannot be served. */
    static Router<Object> router(ConfigurableListableBeanFactory beans, Types types, CallThreads threads) {
        Services services = new Services(beans, types, threads);
        for (String name : beans.getBeanNamesForAnnotation(WeftService.class)) {
            // A scoped proxy is found through its target, which has the declaration.
            if (!beans.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))) {
                services.add(name);
            }
        }
        Routable<Object> routable = services.assemble(services.root);
        if (routable instanceof Router<Object> router && services.problems.isEmpty()) {
            return router;
        }
        if (!(routable instanceof Router)) {
            services.problem(
                    services.root.bean,
                    "only a contract or a router can stand at the top.",
                    "Give it a key: @WeftService(\"name\").");
        }
        throw new IllegalArgumentException("Cannot serve the @WeftService beans:" + String.join("", services.problems));
    }

    private void add(String definition) {
        WeftService service = Objects.requireNonNull(beans.findAnnotationOnBean(definition, WeftService.class));
        String name = ScopedProxyUtils.isScopedTarget(definition)
                ? ScopedProxyUtils.getOriginalBeanName(definition)
                : definition;
        if (!service.value().matches("([^.\\s/]+(\\.[^.\\s/]+)*)?")) {
            problem(
                    name,
                    "\"" + service.value() + "\" is not a key.",
                    "Write a name such as planet, or admin.users for a nested one.");
            return;
        }
        Node node = root;
        for (String key :
                service.value().isEmpty() ? new String[0] : service.value().split("\\.", -1)) {
            node = node.children.computeIfAbsent(key, unused -> new Node());
        }
        if (!node.bean.isEmpty()) {
            String place = service.value().isEmpty() ? "at the top" : "at the key " + service.value();
            problem(
                    name,
                    "the bean " + node.bean + " stands " + place + " too.",
                    "Give each a key of its own: @WeftService(\"name\").");
            return;
        }
        ResolvableType type = declaredType(definition);
        node.bean = name;
        node.isContract = !Routable.class.isAssignableFrom(type.toClass());
        node.routable = node.isContract
                ? contract(name, type.toClass(), service)
                        .map(contract -> implement(name, contract))
                        .orElse(null)
                : routable(name, type);
    }

    /** Returns the type as it was written, whatever proxy or mock stands in for the bean. */
    private ResolvableType declaredType(String name) {
        if (beans.containsBeanDefinition(name)
                && beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition) {
            Method factory = definition.getResolvedFactoryMethod();
            return factory == null ? definition.getResolvableType() : ResolvableType.forMethodReturnType(factory);
        }
        return ResolvableType.forInstance(beans.getBean(name));
    }

    private Optional<Class<?>> contract(String name, Class<?> type, WeftService service) {
        Class<?> named = service.contract();
        if (named != void.class) {
            if (named.isInterface() && (named.isAssignableFrom(type) || beans.isTypeMatch(name, named))) {
                return Optional.of(named);
            }
            problem(
                    name,
                    named.getSimpleName() + " is not an interface that it implements.",
                    "Implement it, or name another contract.");
            return Optional.empty();
        }
        List<Class<?>> own = ClassUtils.getAllInterfacesForClassAsSet(ClassUtils.getUserClass(type)).stream()
                .filter(each ->
                        each.getMethods().length > 0 && PLATFORMS.stream().noneMatch(each.getName()::startsWith))
                .toList();
        List<Class<?>> found = own.stream()
                .filter(each -> own.stream().noneMatch(other -> other != each && each.isAssignableFrom(other)))
                .toList();
        if (found.size() == 1) {
            return Optional.of(found.getFirst());
        }
        if (found.isEmpty()) {
            problem(
                    name,
                    type.getSimpleName() + " implements no contract.",
                    "Put its procedures in an interface, and implement that.");
        } else {
            problem(
                    name,
                    "its contract could be any of "
                            + found.stream().map(Class::getSimpleName).toList() + ".",
                    "Name it: @WeftService(contract = " + found.getFirst().getSimpleName() + ".class).");
        }
        return Optional.empty();
    }

    private <T> Routable<Object> implement(String name, Class<T> contract) {
        T shared = beans.isSingleton(name) ? beans.getBean(name, contract) : null;
        return base.implementPerCall(contract, call -> {
            threads.reachHandler(call);
            return shared == null ? beans.getBean(name, contract) : shared;
        });
    }

    @SuppressWarnings("unchecked") // Its declared type needs no context.
    private @Nullable Routable<Object> routable(String name, ResolvableType type) {
        Class<?> context = type.as(Routable.class).getGeneric().toClass();
        if (context != Object.class) {
            problem(
                    name,
                    "it needs a context of the type " + context.getSimpleName() + ".",
                    "Start from Procedures.create() and make the context with provide, or serve it in a Mount bean.");
            return null;
        }
        return beans.getBean(name, Routable.class);
    }

    private Routable<Object> assemble(Node node) {
        if (node.routable != null && node.children.isEmpty()) {
            return node.routable;
        }
        Router<Object> router = Router.empty();
        if (node.isContract && node.routable instanceof Router<Object> own) {
            router = own;
        } else if (node.routable != null) {
            problem(
                    node.bean,
                    "other beans stand under its key: " + node.children.keySet() + ".",
                    "Give it a key of its own.");
        }
        for (Map.Entry<String, Node> child : node.children.entrySet()) {
            router = router.with(child.getKey(), assemble(child.getValue()));
        }
        return router;
    }

    private void problem(String bean, String fault, String remedy) {
        problems.add("\n  " + bean + ": " + fault + "\n    " + remedy);
    }
}
