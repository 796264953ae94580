package dev.weft.spring;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;
import java.util.Optional;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Spring Security's context, and its refusals as its own filter would tell them apart. */
record SpringSecurity(SecurityContextHolderStrategy holder, AuthenticationTrustResolver trust)
        implements CallThreads.Security {
    @Override
    public ThreadState.Slot<?> context() {
        return new ThreadState.Slot<>(holder::getContext, holder::setContext);
    }

    @Override
    public Optional<RpcException> refusal(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            boolean known = trust.isFullyAuthenticated(holder.getContext().getAuthentication());
            return Optional.of(new RpcException(known ? ErrorCodes.FORBIDDEN : ErrorCodes.UNAUTHORIZED));
        }
        boolean refused =
                failure instanceof AuthenticationException && !(failure instanceof AuthenticationServiceException);
        return refused ? Optional.of(new RpcException(ErrorCodes.UNAUTHORIZED)) : Optional.empty();
    }
}
