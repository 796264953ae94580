package dev.weft.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void itsExamplesAreTheCompiledOnesAndItsLinksLeadSomewhere() throws Exception {
        assertEquals(new Project.Run(0, ""), Project.run("node", "docs/snippets.mjs"));
    }
}
