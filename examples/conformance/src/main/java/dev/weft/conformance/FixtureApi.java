package dev.weft.conformance;

import dev.weft.Get;
import dev.weft.conformance.Basics.Failure;
import dev.weft.conformance.Basics.Greet;
import dev.weft.conformance.Basics.Greeting;
import dev.weft.conformance.Basics.HeadersIn;
import dev.weft.conformance.Basics.HeadersOut;
import dev.weft.conformance.Basics.Identity;
import dev.weft.conformance.Basics.Locked;
import dev.weft.conformance.Basics.Memo;
import dev.weft.conformance.Basics.OutOfStock;
import dev.weft.conformance.Basics.Signup;
import dev.weft.conformance.Basics.Stock;
import dev.weft.conformance.Basics.Trace;
import java.util.List;

/** The whole fixture as one contract, for Java clients. */
public interface FixtureApi {
    Object echo(Object value);

    void noop();

    @Get("/greet")
    Greeting greet(Greet input);

    MathApi math();

    TypesApi types();

    Signup signup(Signup input);

    Stock fail(Failure input) throws OutOfStock, Locked;

    Identity whoami(Memo input);

    List<String> trace(Trace input);

    HeadersOut headers(HeadersIn input);

    String sleep(Probes.Sleep input);

    @Get("/probe/{id}")
    Probes.Counts probe(Probes.Id input);

    String limited(Limited.Attempt input);

    EventsApi events();

    FilesApi files();

    StreamsApi streams();

    NotesApi notes();

    RestApi rest();

    BenchApi bench();
}
