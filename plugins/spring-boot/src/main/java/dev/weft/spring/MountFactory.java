package dev.weft.spring;

import dev.weft.coercion.Coercion;
import dev.weft.http.Interceptor;
import dev.weft.http.Mount;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.server.Mounts;
import dev.weft.server.Router;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;

/** Builds the mounts from the properties and the application's beans. */
record MountFactory(
        WeftProperties properties,
        ListableBeanFactory beans,
        CallThreads threads,
        ObjectProvider<Plugin> plugins,
        ObjectProvider<Interceptor> interceptors,
        ObjectProvider<MountCustomizer> customizers,
        ObjectProvider<Mount> mounts) {
    /** Returns the application's own mounts, and then the router's with the longer prefix first. */
    List<Mount> build(Router<Object> router, Plugin observer) {
        List<Mount> built = new ArrayList<>();
        if (properties.rpc().enabled()) {
            Mounts rpc =
                    named("weft.rpc.path", () -> Mounts.rpc(properties.rpc().path(), router));
            built.add(configured(rpc, Protocol.RPC).plugin(observer).build());
        }
        if (properties.rest().enabled()) {
            Mounts rest =
                    named("weft.rest.path", () -> Mounts.rest(properties.rest().path(), router));
            rest = properties.rest().coercion() ? rest.plugin(Coercion.create()) : rest;
            built.add(configured(rest, Protocol.REST).plugin(observer).build());
        }
        built.sort(Comparator.comparingInt(mount -> -mount.prefix().length()));
        return Stream.concat(mounts.orderedStream(), built.stream()).toList();
    }

    private Mounts configured(Mounts start, Protocol protocol) {
        Mounts mount = start.plugin(setup -> setup.wrapTasks(threads::carried))
                .limits(properties.limits().toLimits())
                .keepAlive(properties.keepAlive())
                .validateOutput(properties.validateOutput());
        Duration deadline = properties.deadline();
        mount = deadline == null ? mount : mount.deadline(deadline);
        Set<Object> others = keptToOtherThan(protocol);
        for (Plugin plugin : plugins.orderedStream().toList()) {
            mount = others.contains(plugin) ? mount : mount.plugin(plugin);
        }
        for (Interceptor interceptor : interceptors.orderedStream().toList()) {
            mount = others.contains(interceptor) ? mount : mount.intercept(interceptor);
        }
        for (MountCustomizer customizer : customizers.orderedStream().toList()) {
            mount = others.contains(customizer) ? mount : customizer.customize(mount);
        }
        return mount;
    }

    private Set<Object> keptToOtherThan(Protocol protocol) {
        Set<Object> others = Collections.newSetFromMap(new IdentityHashMap<>());
        beans.getBeansWithAnnotation(WeftMount.class).forEach((name, bean) -> {
            if (!(bean instanceof Plugin || bean instanceof Interceptor || bean instanceof MountCustomizer)
                    || !beans.isSingleton(name)) {
                throw new IllegalArgumentException(
                        "The bean " + name
                                + " has @WeftMount, which is only for singletons that are a Plugin, an Interceptor or a MountCustomizer");
            }
            if (Objects.requireNonNull(beans.findAnnotationOnBean(name, WeftMount.class))
                            .value()
                    != protocol) {
                others.add(bean);
            }
        });
        return others;
    }

    private static Mounts named(String property, Supplier<Mounts> start) {
        try {
            return start.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot use " + property + ": " + e.getMessage(), e);
        }
    }
}
