package dev.weft.plugin;

/** The ways in which procedures are carried. */
public enum Protocol {
    /** oRPC's RPC protocol: router paths, and envelopes that keep native types. */
    RPC,
    /** Plain REST: the declared routes, and bare JSON. */
    REST
}
