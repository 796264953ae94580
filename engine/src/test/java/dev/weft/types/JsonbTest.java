package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.envelope;
import static dev.weft.types.Checks.json;
import static dev.weft.types.Checks.problems;
import static dev.weft.types.Checks.read;
import static dev.weft.types.Checks.refuses;
import static dev.weft.types.Checks.travels;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weft.schema.BigInt;
import dev.weft.schema.Patch;
import dev.weft.schema.Shape;
import dev.weft.schema.TypeRef;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbCreator;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.serializer.DeserializationContext;
import jakarta.json.bind.serializer.JsonbDeserializer;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonParser;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** It is public because JSON-B binds only public classes. */
public class JsonbTest {
    /** Beans have no equality, so what is read is compared by writing it again. */
    private static <T> T comesBack(Class<T> type, String plain) {
        T value = accepts(type, plain);
        assertEquals(json(plain), Schemas.of(type).toJson(value));
        assertEquals(json(plain), Schemas.of(type).toJson(read(Schemas.of(type), envelope(Schemas.of(type), value))));
        return value;
    }

    static class Seconds implements JsonbAdapter<Instant, Long> {
        @Override
        public Long adaptToJson(Instant time) {
            return time.getEpochSecond();
        }

        @Override
        public Instant adaptFromJson(Long seconds) throws IOException {
            if (seconds < 0) {
                throw new IOException("internal detail");
            }
            return Instant.ofEpochSecond(seconds);
        }
    }

    record Login(
            @JsonbProperty("user_name") @NotBlank String userName,
            @JsonbTransient @JsonIgnore String password,
            @JsonbTransient int attempts,
            @JsonbTypeAdapter(Seconds.class) @Past Optional<Instant> last) {}

    @Test
    void recordsHaveNamesTransientsAndAdapters() {
        var login = new Login("ann", "secret", 3, Optional.of(Instant.ofEpochSecond(60)));
        assertEquals(
                json("{'user_name':'ann','last':60}"), Schemas.of(Login.class).toJson(login));
        assertEquals(
                new Login("ann", null, 0, login.last()),
                accepts(Login.class, "{'user_name':'ann','password':'x','attempts':9,'last':60}"));
        refuses(
                Login.class,
                "{'user_name':'','last':-1}",
                "user_name: Must not be blank (too_small)",
                "last: Invalid value (custom)");
        refuses(Login.class, "{'user_name':'a','last':99999999999}", "last: Must be in the past (too_big)");
    }

    @JsonbTypeAdapter(PointText.class)
    record Point(int x, int y) {}

    static class PointText implements JsonbAdapter<Point, @Pattern(regexp = "\\d,\\d") String> {
        @Override
        public String adaptToJson(Point point) {
            return point.x() + "," + point.y();
        }

        @Override
        public Point adaptFromJson(String text) {
            return new Point(text.charAt(0) - '0', text.charAt(2) - '0');
        }
    }

    @Test
    void anAdapterOnAClassSeesOnlyCheckedValues() {
        travels(Point[].class, new Point[] {new Point(1, 2)}, "['1,2']");
        refuses(Point.class, "'1'", "Must match the pattern ^\\d,\\d$ (invalid_format)");
    }

    @JsonbTypeInfo(key = "kind", value = @JsonbSubtype(alias = "cat", type = Cat.class))
    sealed interface Pet {}

    record Cat(String type) implements Pet {}

    record Dog() implements Pet {}

    @JsonbTypeInfo({@JsonbSubtype(alias = "car", type = Car.class), @JsonbSubtype(alias = "van", type = Van.class)})
    public abstract static class Vehicle {
        public int wheels;
    }

    public static class Car extends Vehicle {}

    public static class Van extends Car {
        public int load;
    }

    @Test
    void typeInfoNamesTheDiscriminatorAndTheVariants() {
        travels(Pet.class, new Cat("tabby"), "{'kind':'cat','type':'tabby'}");
        travels(Pet.class, new Dog(), "{'kind':'Dog'}");
        assertEquals(
                Car.class,
                comesBack(Vehicle.class, "{'@type':'car','wheels':4}").getClass());
        assertEquals(
                Van.class,
                comesBack(Vehicle.class, "{'@type':'van','wheels':6,'load':2}").getClass());
    }

    public static class Account {
        @Min(1)
        private int age;

        private boolean active;
        private @Nullable String nick = "preset";
        private List<@NotBlank String> roles = List.of();
        private String label = "";
        public transient String cache;
        private String hidden = "never sent";

        public int getAge() {
            return age;
        }

        public void setAge(int age) {
            if (age > 150) {
                throw new IllegalArgumentException("Nobody is that old");
            }
            this.age = age;
        }

        public boolean isActive() {
            return active;
        }

        public void setActive(boolean active) {
            this.active = active;
        }

        public String getNick() {
            return nick;
        }

        public void setNick(String nick) {
            this.nick = nick;
        }

        public List<String> getRoles() {
            return roles;
        }

        public void setRoles(List<String> roles) {
            this.roles = roles;
        }

        @JsonbProperty("title")
        public String getLabel() {
            return label;
        }

        public void setLabel(String label) {
            this.label = label;
        }

        public boolean isAdult() {
            return age >= 18;
        }
    }

    @Test
    void aBeanHasThePropertiesThatJsonbSees() {
        comesBack(Account.class, "{'active':true,'adult':true,'age':30,'title':'Dr','nick':null,'roles':['a']}");
        Account account =
                accepts(Account.class, "{'active':false,'age':3,'title':'','roles':[],'cache':'x','hidden':'x'}");
        assertNull(account.cache);
        assertEquals("never sent", account.hidden);
    }

    @Test
    void aBeanIsCheckedBeforeYassonCanDamageIt() {
        refuses(
                Account.class,
                "{'active':'yes','age':1.5,'title':5,'roles':[' ']}",
                "active: Expected a boolean, but got a string; send true or false without quotes (invalid_type)",
                "age: Expected a whole number, but got a fraction (invalid_type)",
                "title: Expected a string, but got a number (invalid_type)",
                "roles[0]: Must not be blank (too_small)");
        refuses(Account.class, "{'active':true,'age':200,'title':'','roles':[]}", "Nobody is that old (custom)");
    }

    @JsonbPropertyOrder({"z", "value"})
    public static class Holder<T> {
        public T value;
        public @BigInt long z;
        public byte[] bytes;
        public char letter;
        public BigDecimal price;
        public float ratio;
        public Optional<Instant> seen;
        public Set<Pet> pets;
        public String text;
        public Duration wait;
        public OptionalInt count;
        public Patch<String> change;
        public @Nullable Holder<T> next;
    }

    public static class Dated extends Holder<Date> {}

    @Test
    void aBeanKeepsEveryValueExactly() {
        Dated bean = comesBack(
                Dated.class,
                "{'bytes':'//4=','change':null,'count':1,'letter':'\\u0000','next':null,'pets':[{'kind':'Dog'}],'price':'1.50','ratio':0.1,"
                        + "'seen':'+010000-01-01T00:00:00.000000001Z','text':'\\ud800','value':'2024-03-12T09:30:00.123Z','wait':'PT-0.5S','z':'9223372036854775807'}");
        assertEquals(Date.class, ((Object) bean.value).getClass());
        var holder = (Shape.Struct)
                Schemas.of(new TypeRef<Holder<String>>() {}).shape().unwrap();
        assertEquals(
                List.of("z", "value", "bytes"),
                holder.fields().stream().limit(3).map(Shape.Field::name).toList());
    }

    public static class Note {
        public Optional<String> text;
        public List<@Nullable Integer> marks;
    }

    @Test
    void anAbsentOptionalOfABeanIsEmpty() {
        assertEquals(Optional.empty(), comesBack(Note.class, "{'marks':[1,null]}").text);
    }

    public static final class Price {
        private final long cents;
        private final Point where;

        private Price(long cents, Point where) {
            this.cents = cents;
            this.where = where;
        }

        @JsonbCreator
        public static Price of(@JsonbProperty("cents") @Positive long amount, Point where) {
            return new Price(amount, where);
        }

        public long getCents() {
            return cents;
        }

        public Point getWhere() {
            return where;
        }
    }

    public static final class Name {
        @JsonbProperty("full_name")
        public final String fullName;

        @JsonbCreator
        public Name(@JsonbProperty("full_name") String fullName) {
            this.fullName = fullName;
        }
    }

    public static final class Code {
        @JsonbProperty("iso")
        public final String code;

        @JsonbCreator
        public Code(String code) {
            this.code = code;
        }
    }

    @Test
    void aCreatorMakesAnImmutableBean() {
        comesBack(Price.class, "{'cents':5,'where':'1,2'}");
        comesBack(Name.class, "{'full_name':'Ann Lee'}");
        comesBack(Code.class, "{'iso':'FR'}");
        refuses(Price.class, "{'cents':0,'where':'1,2'}", "cents: Must be greater than 0 (too_small)");
    }

    public static class Invoice {
        @JsonbDateFormat("dd.MM.yyyy")
        public LocalDate due;

        @JsonbNumberFormat(value = "#0.00", locale = "en")
        public BigDecimal total;
    }

    @Test
    void formatsOfABeanAreLeftToYasson() {
        assertEquals(LocalDate.of(2024, 3, 12), comesBack(Invoice.class, "{'due':'12.03.2024','total':'1.55'}").due);
        refuses(
                Invoice.class,
                "{'due':'soon','total':'1.50'}",
                "Has a date or a number that is not in the declared format (custom)");
        refuses(
                Invoice.class,
                "{'due':'12.03.2024','total':'much'}",
                "Has a date or a number that is not in the declared format (custom)");
    }

    @JsonbTypeSerializer(Shout.class)
    @JsonbTypeDeserializer(Shout.class)
    public record Word(String text) {}

    public static class Shout implements JsonbSerializer<Word>, JsonbDeserializer<Word> {
        @Override
        public void serialize(Word word, JsonGenerator out, SerializationContext context) {
            out.write(word.text() + "!");
        }

        @Override
        public Word deserialize(JsonParser in, DeserializationContext context, java.lang.reflect.Type type) {
            return new Word(in.getString().replace("!", ""));
        }
    }

    @Test
    void aClassWithItsOwnSerializerIsUntypedOnTheWire() {
        travels(Word[].class, new Word[] {new Word("hi")}, "['hi!']");
        refuses(Word[].class, "[null]", "[0]: Is required (required)");
        refuses(Word[].class, "[{}]", "[0]: Is not in the form that its type expects (custom)");
    }

    static class Hidden {}

    public static class NoConstructor {
        public int size;

        public NoConstructor(int size) {}
    }

    public static class ReadOnly {
        public final int size = 1;
    }

    public static class Lopsided {
        public void setSecret(String secret) {}

        public int getSize() {
            return 0;
        }

        public void setSize(String size) {}

        @JsonbProperty("out")
        public int getWay() {
            return 0;
        }

        @JsonbProperty("in")
        public void setWay(int way) {}
    }

    @JsonbDateFormat("yyyy")
    public static class Formatting {
        public LocalDate day;
    }

    public static class Heir extends Formatting {}

    record Twins(int a, @JsonbProperty("a") int b) {}

    record Faulty(
            Hidden a,
            NoConstructor b,
            ReadOnly c,
            Lopsided d,
            Heir e,
            Twins f,
            @JsonbTypeAdapter(Seconds.class) String g,
            @JsonbDateFormat("yyyy") LocalDate h,
            @JsonIgnore String i,
            @JsonProperty("jay") String j,
            @JsonProperty("kay") @JsonbProperty("kay") String k) {}

    @Test
    void whatJsonbWouldLoseFailsAtStartUp() {
        problems(Faulty.class, """
                Faulty.a: dev.weft.types.JsonbTest$Hidden is not public, which JSON-B demands. Make it a record, or make it public.
                Faulty.b: dev.weft.types.JsonbTest$NoConstructor cannot be created. Make it a record, or give it a public constructor without parameters or a @JsonbCreator.
                Faulty.c: dev.weft.types.JsonbTest$ReadOnly has no property that can be set, so input would be lost. Make it a record, or give it setters or a @JsonbCreator.
                Lopsided.secret: can be set but not read back, so it could not be sent. Give it a public getter.
                Lopsided.size: is read as int but set as another type. Give both one type.
                Lopsided.way: has two names on the wire, so it could not be read back. Give it one @JsonbProperty.
                Heir: JSON-B's formats and visibility are not read from a class or a package. Annotate its public properties.
                Twins: Two fields are named "a" on the wire. Rename one with @JsonbProperty.
                Faulty.g: Seconds adapts Instant, not String. Change one of them.
                Faulty.h: @JsonbDateFormat works only on the property of a bean. Use @JsonbTypeAdapter here.
                Faulty.i: Jackson's @JsonIgnore is not read, so the field would be sent. Add @JsonbTransient.
                Faulty.j: Jackson's @JsonProperty is not read. Add @JsonbProperty("jay").
                """);
    }
}
