package dev.weft.planets;

import dev.weft.jsonschema.JsonSchema;
import dev.weft.server.Procedure;
import dev.weft.server.Procedures;

/** A procedure whose input is described and checked by a JSON Schema document. */
final class Weight {
    // docs:start planets-weight
    record Question(double kilograms, double gravity) {}

    record Answer(double newtons) {}

    static final Procedure<Object, Question, Answer> PROCEDURE = Procedures.create()
            .get("/weight")
            .input(JsonSchema.resource(Weight.class, "weight.schema.json").bind(Question.class))
            .output(Answer.class)
            .handler(call -> new Answer(call.input().kilograms() * call.input().gravity()));
    // docs:end planets-weight

    private Weight() {}
}
