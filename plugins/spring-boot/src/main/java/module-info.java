import org.jspecify.annotations.NullMarked;

/** Serves Spring beans that implement contracts, and makes typed clients from properties. */
@NullMarked
module dev.weft.spring {
    requires transitive dev.weft.engine;
    requires dev.weft.coercion;
    requires dev.weft.http.jdk;
    requires dev.weft.http.servlet;
    requires transitive spring.boot.autoconfigure;
    requires transitive spring.context;
    requires spring.aop;
    requires spring.beans;
    requires spring.boot;
    requires transitive spring.core;
    requires spring.web;
    requires static jakarta.servlet;
    requires static spring.security.core;

    exports dev.weft.spring;

    opens dev.weft.spring;
}
