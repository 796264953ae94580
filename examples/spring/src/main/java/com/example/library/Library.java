package com.example.library;

/** What a client calls: each service under its key. */
// docs:start spring-client
public interface Library {
    Books books();
}
// docs:end spring-client
