/** Spring Boot: {@link WeftService} serves a bean, {@link CurrentCall} gives it the call, {@link WeftClients} calls others. */
package dev.weft.spring;
