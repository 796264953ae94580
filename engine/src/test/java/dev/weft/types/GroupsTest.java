package dev.weft.types;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.schema.ShapeException;
import dev.weft.schema.TypeRef;
import jakarta.validation.groups.ConvertGroup;
import org.junit.jupiter.api.Test;

class GroupsTest {
    interface Strict {}

    record Inner(String name) {}

    record Outer(@ConvertGroup(to = Strict.class) Inner inner) {}

    @Test
    void aChoiceOfGroupsIsNeverIgnored() {
        String whole = assertThrows(
                        ShapeException.class,
                        () -> Schemas.of(new TypeRef<@ConvertGroup(to = Strict.class) Inner>() {}))
                .getMessage();
        String nested = assertThrows(ShapeException.class, () -> Schemas.of(Outer.class))
                .getMessage();

        assertTrue(whole.contains("Add the dependency dev.weft:weft-bean-validation"), whole);
        assertTrue(nested.contains("Outer.inner: groups are chosen for a whole input or output"), nested);
    }
}
