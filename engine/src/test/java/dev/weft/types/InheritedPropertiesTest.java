package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.refuses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Properties whose parts are spread over supertypes, or are not spelt alike. */
public class InheritedPropertiesTest {
    private static <T> void comesBack(Class<T> type, String sent, String written) {
        assertEquals(json(written), Schemas.of(type).toJson(accepts(type, sent)));
    }

    interface Credentials {
        @JsonbTransient
        String password();

        @JsonbProperty("user_name")
        String name();
    }

    record Login(String name, String password) implements Credentials {}

    record Renamed(@JsonbProperty("login") String name, String password) implements Credentials {}

    @Test
    void aRecordInheritsNamesAndWhatIsHidden() {
        assertEquals(json("{'user_name':'ann'}"), Schemas.of(Login.class).toJson(new Login("ann", "secret")));
        assertEquals(json("{'login':'ann'}"), Schemas.of(Renamed.class).toJson(new Renamed("ann", "secret")));
    }

    interface Named {
        @JsonbProperty("user_name")
        String getName();
    }

    public static class Secretive {
        @JsonbTransient
        public String getPassword() {
            return "";
        }
    }

    public interface Labelled {
        default String getLabel() {
            return "label";
        }
    }

    public static class Account extends Secretive implements Named, Labelled {
        private String name = "";

        @Override
        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        @Override
        public String getPassword() {
            return "secret";
        }
    }

    @Test
    void aBeanInheritsNamesWhatIsHiddenAndDefaultGetters() {
        comesBack(Account.class, "{'user_name':'ann'}", "{'user_name':'ann','label':'label'}");
    }

    public static class Spelt {
        @AssertTrue
        private boolean isOn;

        @Size(max = 1)
        private String url = "";

        @JsonbTransient
        private boolean isAdmin;

        private int xCoord;

        public boolean isOn() {
            return isOn;
        }

        public void setOn(boolean on) {
            isOn = on;
        }

        public String getURL() {
            return url;
        }

        public void setURL(String url) {
            this.url = url;
        }

        public boolean isAdmin() {
            return isAdmin;
        }

        public void setAdmin(boolean admin) {
            isAdmin = admin;
        }

        public int getxCoord() {
            return xCoord;
        }

        public void setxCoord(int xCoord) {
            this.xCoord = xCoord;
        }

        public String issue() {
            return "no property";
        }
    }

    @Test
    void aFieldSpeaksForTheAccessorsThatAreNamedAfterIt() {
        comesBack(Spelt.class, "{'URL':'a','on':true,'admin':true,'xCoord':7}", "{'URL':'a','on':true,'xCoord':7}");
        refuses(
                Spelt.class,
                "{'URL':'ab','on':false,'xCoord':7}",
                "URL: Must have at most 1 character (too_big)",
                "on: Must be true (invalid_value)");
    }

    public static class Titled {
        @NotBlank
        public String title = "";
    }

    public static class Hiding extends Titled {
        @SuppressWarnings("HidingField")
        public String title = "";
    }

    @Test
    void aHiddenFieldKeepsItsConstraints() {
        assertEquals("a", accepts(Hiding.class, "{'title':'a'}").title);
        refuses(Hiding.class, "{'title':' '}", "title: Must not be blank (too_small)");
    }

    public static class Range {
        public int from;
        public int to;

        @AssertTrue
        public boolean isOrdered() {
            return from <= to;
        }
    }

    @Test
    void aComputedPropertyIsCheckedOnInput() {
        comesBack(Range.class, "{'from':1,'to':2}", "{'from':1,'ordered':true,'to':2}");
        refuses(Range.class, "{'from':2,'to':1}", "ordered: Must be true (invalid_value)");
        refuses(Range.class, "{'from':2,'to':1,'ordered':true}", "ordered: Must be true (invalid_value)");
    }

    public static class Overloaded {
        private Instant at = Instant.MIN;

        public Instant getAt() {
            return at;
        }

        public void setAt(String ignored) {
            at = Instant.MIN;
        }

        public void setAt(Instant at) {
            this.at = at;
        }

        public void setAt(long ignored) {
            at = Instant.MIN;
        }
    }

    @Test
    void theSetterIsTheOneThatTakesWhatTheGetterGives() {
        assertEquals(
                Instant.EPOCH,
                accepts(Overloaded.class, "{'at':'1970-01-01T00:00:00Z'}").getAt());
    }

    static class Internal {
        public int getId() {
            return 0;
        }
    }

    public static class Exposed extends Internal {
        public int size;

        @Override
        public int getId() {
            return 1;
        }
    }

    @Test
    void aSupertypeThatYassonCannotUseFailsAtStartUp() {
        problems(Exposed.class, "Exposed: JSON-B cannot use what it inherits from Internal. Make that public.");
    }
}
