package dev.weft.openapi;

/** The programs that can show a reference page. Both are in this jar. */
public enum Viewer {
    /** Scalar's API reference, with its web fonts, telemetry and hosted services turned off. */
    SCALAR,
    /** Swagger UI, without its online validator. */
    SWAGGER_UI
}
