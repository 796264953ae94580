package dev.weft.conformance;

import jakarta.json.bind.annotation.JsonbProperty;

public interface MathApi {
    record Terms(int a, int b) {}

    interface Integers {
        long add(Terms terms);
    }

    @JsonbProperty("int")
    Integers integers();
}
