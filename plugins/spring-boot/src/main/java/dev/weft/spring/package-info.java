/** Spring Boot: {@link WeftService} serves a bean, {@link CurrentCall} gives it the call, {@link WeftClients} calls others. */
@NullMarked
package dev.weft.spring;

import org.jspecify.annotations.NullMarked;
