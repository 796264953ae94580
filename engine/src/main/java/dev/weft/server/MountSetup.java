package dev.weft.server;

import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.http.Interceptor;
import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.http.Request;
import dev.weft.internal.call.Step;
import dev.weft.internal.mount.Dispatcher;
import dev.weft.internal.mount.MountSettings;
import dev.weft.internal.rest.RestServer;
import dev.weft.internal.router.Traits;
import dev.weft.internal.router.Tree;
import dev.weft.internal.rpc.RpcServer;
import dev.weft.plugin.Coercer;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Installs a mount's plugins, and then stays with them as their view of the mount. */
final class MountSetup implements Plugin.Setup {
    private final MountPlan plan;
    private final List<Interceptor> interceptors = new ArrayList<>();
    private final List<Runnable> whenBuilt = new ArrayList<>();
    private final List<BiConsumer<Request, RpcException>> errorListeners = new ArrayList<>();
    private Traits traits;
    private UnaryOperator<Runnable> taskWrapper = UnaryOperator.identity();
    private @Nullable Coercer coercer;
    private volatile @Nullable Built built;

    private record Built(Tree tree, Dispatcher mount) {}

    MountSetup(MountPlan plan) {
        this.plan = plan;
        this.traits = plan.traits();
    }

    Mount build() {
        plan.plugins().stream()
                .sorted(Comparator.comparingInt(Plugin::order))
                .forEachOrdered(plugin -> plugin.install(this));
        Tree tree = Tree.build(plan.router(), traits);
        var settings = new MountSettings(
                plan.prefix(),
                plan.limits(),
                plan.keepAlive(),
                plan.validateOutput(),
                plan.context(),
                List.copyOf(interceptors),
                List.copyOf(errorListeners),
                taskWrapper);
        Dispatcher mount = new Dispatcher(
                settings,
                switch (plan.protocol()) {
                    case RPC -> new RpcServer(tree, plan.limits());
                    case REST -> new RestServer(tree, plan.rest(), coercer, plan.limits());
                });
        built = new Built(tree, mount);
        whenBuilt.forEach(Runnable::run);
        return mount;
    }

    @Override
    public Protocol protocol() {
        return plan.protocol();
    }

    @Override
    public String prefix() {
        return plan.prefix();
    }

    @Override
    public Limits limits() {
        return plan.limits();
    }

    @Override
    public ErrorFormat errorFormat() {
        return plan.rest().errorFormat();
    }

    @Override
    public List<Signature> procedures() {
        return built().tree().signatures();
    }

    @Override
    public Optional<Signature> match(Request request) {
        return Optional.ofNullable(built().mount().match(request))
                .map(match -> match.endpoint().signature());
    }

    @Override
    public void whenBuilt(Runnable action) {
        requireInstalling();
        whenBuilt.add(action);
    }

    @Override
    public void intercept(Interceptor interceptor) {
        requireInstalling();
        interceptors.add(interceptor);
    }

    @Override
    public void use(Middleware<Object, @Nullable Object> middleware) {
        requireInstalling();
        traits = traits.then(Traits.of(Step.use(middleware)));
    }

    @Override
    public void coerce(Coercer given) {
        requireInstalling();
        if (coercer != null) {
            throw new IllegalArgumentException("Two plugins set the coercion of " + plan.prefix() + ". Keep one.");
        }
        coercer = given;
    }

    @Override
    public void wrapTasks(UnaryOperator<Runnable> wrapper) {
        requireInstalling();
        UnaryOperator<Runnable> outer = taskWrapper;
        taskWrapper = task -> outer.apply(wrapper.apply(task));
    }

    @Override
    public Runnable wrapped(Runnable task) {
        return taskWrapper.apply(task);
    }

    @Override
    public void onError(BiConsumer<Request, RpcException> listener) {
        requireInstalling();
        errorListeners.add(listener);
    }

    private Built built() {
        Built known = built;
        if (known == null) {
            throw new IllegalStateException(
                    "The procedures are known once all plugins are installed. Ask in whenBuilt or in an interceptor.");
        }
        return known;
    }

    private void requireInstalling() {
        if (built != null) {
            throw new IllegalStateException("The mount has been built. A plugin can change it only in install.");
        }
    }
}
