package dev.weft.conformance;

final class RestService implements RestApi {
    @Override
    public Search search(Search search) {
        return search;
    }

    @Override
    public Location path(Location location) {
        return location;
    }

    @Override
    public Saved detailed(Saving saving) {
        return new Saved(
                saving.query().create() ? 201 : 200,
                saving.headers(),
                new Thing(saving.params().id(), saving.body().name()));
    }

    @Override
    public Moved redirect() {
        return new Moved(new LocationHeader("/api/greet?name=Redirected"));
    }
}
