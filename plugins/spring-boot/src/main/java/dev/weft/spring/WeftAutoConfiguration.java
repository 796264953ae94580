package dev.weft.spring;

import dev.weft.Middleware;
import dev.weft.http.Interceptor;
import dev.weft.http.Mount;
import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import dev.weft.schema.Absent;
import dev.weft.server.Router;
import dev.weft.types.Types;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Serves the {@link WeftService} beans in a Servlet application, and adds the beans {@link CurrentCall}, {@link WeftClients}
 * and {@code weftRouter}, the {@link Router} of all services.
 *
 * <p>It takes up the application's beans of the types {@link Middleware}, {@link Plugin}, {@link Interceptor},
 * {@link MountCustomizer}, {@link Mount},
 * {@link ClientPlugin} and {@link Types}, in Spring's order. One declared with {@code defaultCandidate = false} is left alone.
 */
@AutoConfiguration
@EnableConfigurationProperties(WeftProperties.class)
@SuppressWarnings("exports") // Only Spring reads the annotations.
public final class WeftAutoConfiguration {
    WeftAutoConfiguration() {}

    @Bean
    CallThreads weftCurrentCall(ObjectProvider<CallThreads.Security> security) {
        return new CallThreads(security.getIfAvailable());
    }

    @Bean
    Router<Object> weftRouter(
            ConfigurableListableBeanFactory beans,
            CallThreads threads,
            ObjectProvider<Types> types,
            ObjectProvider<Middleware<Object, ? super Absent>> middleware) {
        Router<Object> router = Services.router(beans, types.getIfAvailable(Types::standard), threads)
                .use(threads::around);
        for (Middleware<Object, ? super Absent> each :
                middleware.orderedStream().toList()) {
            router = router.use(each);
        }
        return router;
    }

    @Bean
    WeftClients weftClients(
            WeftProperties properties, ObjectProvider<ClientPlugin> plugins, ObjectProvider<Types> types) {
        return new WeftClients(
                properties.clients(), () -> plugins.orderedStream().toList(), types.getIfAvailable(Types::standard));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(SecurityContextHolder.class)
    static class WithSecurity {
        @Bean
        CallThreads.Security weftSecurity(
                ObjectProvider<SecurityContextHolderStrategy> holder,
                ObjectProvider<AuthenticationTrustResolver> trust) {
            return new SpringSecurity(
                    holder.getIfUnique(SecurityContextHolder::getContextHolderStrategy),
                    trust.getIfUnique(AuthenticationTrustResolverImpl::new));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class InWebFlux {
        InWebFlux(ListableBeanFactory beans) {
            List<String> services = List.of(beans.getBeanNamesForAnnotation(WeftService.class));
            if (!services.isEmpty()) {
                throw new IllegalStateException("WebFlux cannot serve the @WeftService beans " + services
                        + ". Use spring-boot-starter-webmvc.");
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class InServletContainer {
        @Bean
        Serving weftServing(
                WeftProperties properties,
                ListableBeanFactory beans,
                ObjectProvider<CallThreads> threads,
                @Qualifier("weftRouter") ObjectProvider<Router<Object>> router,
                ObjectProvider<Plugin> plugins,
                ObjectProvider<Interceptor> interceptors,
                ObjectProvider<MountCustomizer> customizers,
                ObjectProvider<Mount> mounts) {
            return new Serving(
                    observer -> new MountFactory(
                                    properties, beans, threads.getObject(), plugins, interceptors, customizers, mounts)
                            .build(router.getObject(), observer),
                    properties.shutdownGrace());
        }

        /** It ends the chain, so it must follow every other filter, also those that have no order. */
        @Bean
        FilterRegistrationBean<Filter> weftFilter(Serving serving) {
            FilterRegistrationBean<Filter> registration = registration(serving::serve, Ordered.LOWEST_PRECEDENCE);
            registration.setMatchAfter(true);
            return registration;
        }

        @Bean
        FilterRegistrationBean<Filter> weftFormShield(Serving serving) {
            return registration(serving::shieldForm, Ordered.HIGHEST_PRECEDENCE + 100);
        }

        private static FilterRegistrationBean<Filter> registration(Filter filter, int order) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
            registration.setDispatcherTypes(DispatcherType.REQUEST);
            registration.setOrder(order);
            return registration;
        }
    }
}
