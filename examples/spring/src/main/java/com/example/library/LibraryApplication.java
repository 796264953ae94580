package com.example.library;

import com.example.library.Books.Book;
import dev.weft.ErrorCodes;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.openapi.ApiReference;
import dev.weft.openapi.OpenApi;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import dev.weft.pubsub.Topic;
import dev.weft.pubsub.Topics;
import dev.weft.ratelimit.RateLimit;
import dev.weft.ratelimit.RateLimitHeaders;
import dev.weft.ratelimit.RateLimiters;
import dev.weft.spring.WeftMount;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;

/** Serves the library on 127.0.0.1:8080, over RPC at {@code /rpc} and over REST, with a reference page, at {@code /api}. */
@SpringBootApplication
@EnableMethodSecurity
public class LibraryApplication {
    public static void main(String[] args) {
        SpringApplication.run(LibraryApplication.class, args);
    }

    @Bean
    Topic<Book> arrivals() {
        return Topics.inMemory(Duration.ofMinutes(5)).topic("arrivals", Book.class);
    }

    // docs:start spring-beans
    @Bean
    Middleware<Object, Object> duplicates() {
        return Middleware.mapError(
                DuplicateKeyException.class, e -> new RpcException(ErrorCodes.CONFLICT, "We have that title already"));
    }

    @Bean
    Middleware<Object, Object> perAddress() {
        return RateLimit.by(
                RateLimiters.slidingWindow(100, Duration.ofMinutes(1)),
                call -> call.attributes()
                        .find(HttpServletRequest.class)
                        .map(HttpServletRequest::getRemoteAddr)
                        .orElse("in-process"));
    }

    @Bean
    Plugin rateLimitHeaders() {
        return RateLimitHeaders.create();
    }

    @Bean
    @WeftMount(Protocol.REST)
    Plugin reference() {
        return ApiReference.of(OpenApi.of("Library", "1.0.0"));
    }
    // docs:end spring-beans

    /**
     * The filters say who is calling, and method security says what they may do. There is no session, and no challenge
     * that would make a browser remember the password, so another site has no credentials to ride on.
     */
    // docs:start spring-security
    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.httpBasic(
                        basic -> basic.authenticationEntryPoint((request, response, e) -> response.sendError(401)))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(csrf -> csrf.disable())
                .build();
    }
    // docs:end spring-security
}
