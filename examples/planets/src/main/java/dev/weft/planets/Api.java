package dev.weft.planets;

/** What a Java client of the demo calls. */
// docs:start planets-api
public interface Api {
    Planets planet();
}
// docs:end planets-api
