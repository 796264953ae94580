package dev.weft.coercion;

import static dev.weft.coercion.Echo.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.http.Limits;
import dev.weft.http.Mount;
import dev.weft.schema.Blob;
import dev.weft.schema.Default;
import dev.weft.schema.Patch;
import dev.weft.server.Mounts;
import dev.weft.server.Procedures;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import jakarta.validation.constraints.Email;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CoercionTest {
    enum Color {
        RED,
        BLUE
    }

    sealed interface Figure {}

    record Circle(double radius) implements Figure {}

    record Group(List<Figure> members) implements Figure {}

    record Sort(Optional<Boolean> desc) {}

    record Search(
            Optional<Integer> n,
            Optional<Long> id,
            Optional<Double> x,
            Optional<Float> f,
            Optional<BigInteger> big,
            Optional<BigDecimal> price,
            Optional<Boolean> on,
            Optional<Instant> at,
            Optional<LocalDate> day,
            Optional<LocalDateTime> local,
            Optional<URI> url,
            Optional<Pattern> pattern,
            Optional<Color> color,
            Optional<String> q,
            Optional<List<String>> ids,
            Optional<List<Sort>> sort,
            Optional<Set<Integer>> set,
            Optional<Map<Integer, Boolean>> map,
            Optional<Map<String, Integer>> counts,
            Optional<Figure> figure) {}

    record Address(String city, int zip) {}

    record Consent(boolean mail) {}

    record Profile(
            String name,
            Optional<@Email String> email,
            @Default("18") int age,
            Patch<String> nick,
            Optional<Address> address,
            boolean news,
            Consent consent,
            List<Color> colors) {}

    record Upload(Optional<Blob> photo, List<Blob> more) {}

    private static final Echo SEARCH = new Echo(Schemas.of(Search.class));

    private static void rows(String table, BiConsumer<String, String> check) {
        table.lines().map(line -> line.split(" +", 2)).forEach(row -> check.accept(row[0], row[1]));
    }

    @Test
    void whatIsExactIsConverted() {
        rows("""
                n=007&id=-9007199254740991     {'n':7,'id':-9007199254740991}
                n=+1.0+                        {'n':1}
                x=.5&f=0.1                     {'x':0.5,'f':0.1}
                x=%2B1e3                       {'x':1000}
                x=0.30000000000000004          {'x':0.30000000000000004}
                big=12345678901234567890       {'big':'12345678901234567890'}
                price=%2B12345678901234567890.10 {'price':'12345678901234567890.10'}
                on=ON                          {'on':true}
                on=False                       {'on':false}
                at=2024-02-29                  {'at':'2024-02-29T00:00:00.000Z'}
                at=2020-01-02T03:04:05-05:00   {'at':'2020-01-02T08:04:05.000Z'}
                at=2020-01-02+03:04%2B0100     {'at':'2020-01-02T02:04:00.000Z'}
                day=+2024-02-29&local=2024-02-29+09:30 {'day':'2024-02-29','local':'2024-02-29T09:30:00'}
                url=https://example.com/&pattern=/a/i&color=RED {'url':'https://example.com/','pattern':'/a/i','color':'RED'}
                q=                             {'q':''}
                q=007&1700                     {'q':'007'}
                ids=a                          {'ids':['a']}
                ids=a&ids=b                    {'ids':['a','b']}
                ids[]=a                        {'ids':['a']}
                ids[0]=a                       {'ids':['a']}
                sort[desc]=on                  {'sort':[{'desc':true}]}
                set=2&set=1                    {'set':[2,1]}
                map[0][0]=7&map[0][1]=on       {'map':[[7,true]]}
                map[7]=on                      {'map':[[7,true]]}
                map[70000]=off                 {'map':[[70000,false]]}
                counts[2024]=3                 {'counts':{'2024':3}}
                figure[radius]=2&figure[type]=Circle&figure[utm]=x {'figure':{'type':'Circle','radius':2}}
                figure[type]=Group&figure[members][type]=Circle&figure[members][radius]=1 {'figure':{'type':'Group','members':[{'type':'Circle','radius':1}]}}
                """, (query, expected) -> assertEquals(expected, SEARCH.query(query), query));
    }

    @Test
    void theRestIsRefusedWithItsCause() {
        rows("""
                x=0x10                   digits 0 to 9
                x=Infinity               digits 0 to 9
                x=                       the text is empty
                x=1,5                    a comma or separator is ambiguous
                x=12345678901234567891   would be rounded
                x=1e999                  would be rounded
                f=16777217               would be rounded
                n=1e3                    no fraction, grouping or exponent
                n=1.5                    no fraction, grouping or exponent
                n=1.000                  no fraction, grouping or exponent
                n=2147483648             Must be at most 2147483647
                n=1&n=2                  but got an array
                id=12345678901234567890  JavaScript would round it
                big=1.5                  whole number
                on=1                     send true, false, on or off
                at=12-25-2020            order of day and month is ambiguous
                day=12/03/2024           order of day and month is ambiguous
                day=2024/03/12           put hyphens
                day=2024-3-2             put hyphens
                day=12+March+2024        write the month as a number
                at=2020-02-30            no such date
                at=2020-01-02T03:04      time zone is missing
                at=2020-01-02T03:04:05+02:00 write it as %2B
                color=red                upper and lower case matter
                set=1&set=01             Repeats an earlier item
                ids[1]=a                 Is required
                ids[999999999]=x         Expected an array
                sort[99999][desc]=on     Expected an array
                """, (query, cause) -> assertRefused(cause, SEARCH.query(query)));
    }

    @Test
    void textIsConvertedUpToTheLimitOnDigits() {
        Echo echo = new Echo(Schemas.of(Search.class), Limits.defaults().withDigits(5));

        assertEquals("{'n':12345,'big':'12345'}", echo.query("n=12345&big=12345"));
        assertRefused("more digits", echo.query("n=123456"));
        assertRefused("limit of 5 digits", echo.query("big=123456"));
    }

    @Test
    void jsonIsConvertedWithoutLosingADigit() {
        assertEquals(
                "{'n':7,'big':'12345678901234567890','price':'1.10','q':'','map':[[1,true]]}",
                SEARCH.json("{'n':'7','big':12345678901234567890,'price':1.10,'q':'','map':{'1':'on'}}"));
        assertRefused("Expected an array", SEARCH.json("{'ids':'a'}"));
        assertRefused("Expected an object", SEARCH.json("[]"));
        assertRefused("Expected a whole number", SEARCH.json("{'n':''}"));
        assertRefused("Expected a string", SEARCH.json("{'q':1}"));
    }

    @Test
    void whatAFormLeavesEmptyOrOutMeansWhatItDoesInHtml() {
        Echo profile = new Echo(Schemas.of(Profile.class));

        assertEquals(
                "{'name':'','age':18,'nick':null,'news':false,'consent':{'mail':false},'colors':[]}",
                profile.form("name=&email=&age=&nick=&address[city]=&address[zip]="));
        assertEquals(
                "{'name':'A','age':18,'news':true,'consent':{'mail':true},'colors':['RED']}",
                profile.form("name=A&news=false&news=on&consent[mail]=on&colors=RED"));
        assertRefused("['address','zip']", profile.form("name=A&address[city]=Bonn&address[zip]="));
        assertRefused("['news']", profile.query("name=A"));
        assertRefused("['colors']", profile.json("{'name':'A','news':true,'consent':{'mail':true}}"));
    }

    @Test
    void aFileFieldInWhichNothingWasChosenHoldsNoFile() {
        var upload = Procedures.create()
                .input(Upload.class)
                .output(String.class)
                .handler(call -> call.input().toString());
        Mount mount = Mounts.rest("/api", Router.of("it", upload))
                .plugin(Coercion.create())
                .build();
        String part = "--b\r\nContent-Disposition: form-data; name=\"NAME\"; filename=\"\"\r\n\r\n\r\n";
        String body = part.replace("NAME", "photo") + part.replace("NAME", "more[]") + "--b--";

        assertEquals(
                "'Upload[photo=Optional.empty, more=[]]'",
                Echo.text(mount.handle(Echo.post("/api/it", "multipart/form-data; boundary=b", body))));
    }

    @Test
    void twoCoercionsCannotShareAMount() {
        Mounts mount =
                Mounts.rest("/api", Router.empty()).plugin(Coercion.create()).plugin(Coercion.create());

        assertThrows(IllegalArgumentException.class, mount::build);
    }
}
