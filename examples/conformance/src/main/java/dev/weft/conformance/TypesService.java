package dev.weft.conformance;

import java.math.BigInteger;

final class TypesService implements TypesApi {
    @Override
    public Inspected scalars(Scalars input) {
        return new Inspected(
                input,
                input.when().toEpochMilli(),
                input.big().add(BigInteger.ONE),
                input.pattern().map(pattern -> pattern.matcher(input.text()).find()));
    }

    @Override
    public Containers collections(Containers input) {
        return input;
    }

    @Override
    public Counted tree(Tree input) {
        return new Counted(input, input.nodes());
    }
}
