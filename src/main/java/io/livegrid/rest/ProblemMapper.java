package io.livegrid.rest;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.rest.filter.Responses;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers every failure with a problem document. */
class ProblemMapper {
    @ServerExceptionMapper
    Response failed(Throwable failure) {
        return Responses.problem(Problem.from(failure));
    }

    @ServerExceptionMapper
    Response unrouted(WebApplicationException failure) {
        return Responses.problem(
                switch (failure.getResponse().getStatus()) {
                    case 404 -> new Problem(ErrorCode.NOT_FOUND, "There is no such route. /q/openapi lists them all.");
                    case 405 ->
                        new Problem(
                                ErrorCode.METHOD_NOT_ALLOWED,
                                "This route takes another method. /q/openapi lists them all.");
                    case 400, 406, 415 ->
                        new Problem(
                                ErrorCode.INVALID_REQUEST,
                                "The request's headers or URL cannot be used. Send and accept application/json.");
                    default -> Problem.from(failure);
                });
    }
}
