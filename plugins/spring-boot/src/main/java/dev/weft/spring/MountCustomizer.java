package dev.weft.spring;

import dev.weft.server.Mounts;

/**
 * A bean that sets what no property can, such as the error format of REST. It sees both mounts unless it has
 * {@link WeftMount}, after the properties and the other beans have been applied.
 */
@FunctionalInterface
public interface MountCustomizer {
    /** Returns the builder to go on with. */
    Mounts customize(Mounts mount);
}
