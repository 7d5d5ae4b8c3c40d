package io.wearline.ingest.opcua;

import static java.util.Objects.requireNonNullElse;

import java.net.UnknownHostException;
import java.util.Arrays;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** What OPC UA status codes mean to a user. */
final class Statuses {
    private Statuses() {}

    /** Without the information bits. */
    static long code(StatusCode status) {
        return status.value() & 0xFFFF_0000L;
    }

    static boolean isAny(StatusCode status, long... codes) {
        return Arrays.stream(codes).anyMatch(code -> code == code(status));
    }

    static String name(StatusCode status) {
        return StatusCodes.lookup(code(status)).map(names -> names[0]).orElse("0x%08X".formatted(code(status)));
    }

    static boolean isUnknownNode(StatusCode status) {
        return status.isBad() && isAny(status, StatusCodes.Bad_NodeIdUnknown, StatusCodes.Bad_NodeIdInvalid);
    }

    static boolean isForbidden(StatusCode status) {
        return isAny(status, StatusCodes.Bad_NotReadable, StatusCodes.Bad_UserAccessDenied);
    }

    /** Whether the value only stands in for one that the device has not given. */
    static boolean isUnmeasured(StatusCode status) {
        return status.isUncertain()
                && isAny(
                        status,
                        StatusCodes.Uncertain_NoCommunicationLastUsableValue,
                        StatusCodes.Uncertain_LastUsableValue,
                        StatusCodes.Uncertain_InitialValue,
                        StatusCodes.Uncertain_SubstituteValue);
    }

    /** Why a tag cannot be read, and the fix. */
    static String ofTag(Address address, StatusCode status) {
        return address.text() + ": " + name(status) + ". " + advice(status);
    }

    private static String advice(StatusCode status) {
        if (isUnknownNode(status)) {
            return "The server has no such tag. Check the address with 'wearline browse'.";
        } else if (isForbidden(status)) {
            return "The server does not let this user read it. Ask its administrator for read access.";
        } else if (isAny(status, StatusCodes.Bad_AttributeIdInvalid)) {
            return "It is not a variable. Choose one that 'wearline browse' lists.";
        } else if (isAny(status, StatusCodes.Bad_TooManyMonitoredItems, StatusCodes.Bad_TooManySubscriptions)) {
            return "The server can follow no more tags. Raise its limit, or follow fewer.";
        } else if (name(status).contains("Filter")) {
            return "The server refuses the filter. Leave out the deadband (one in percent needs an EURange), or clock = data.";
        }
        return "The server has no value for it. Check the tag and its device.";
    }

    /** The innermost cause, in a few words. */
    static String describe(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof UaException ua
                ? name(ua.getStatusCode())
                : cause instanceof UnknownHostException
                        ? "unknown host"
                        : requireNonNullElse(
                                cause.getMessage(), cause.getClass().getSimpleName());
    }
}
