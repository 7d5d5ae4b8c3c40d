package io.wearline.api;

import java.util.List;
import java.util.Set;

/**
 * What a method says of itself. Help text, validation and the reference docs are made from it.
 *
 * @param id the name users give: lower-case letters, digits and hyphens
 * @param summary one sentence
 */
public record Description(String id, String summary, Set<Need> needs, List<Setting> settings) {
    public Description {
        if (!id.matches("[a-z][a-z0-9-]*")) {
            throw new IllegalArgumentException("the id '" + id + "' must be lower-case letters, digits and hyphens");
        }
        needs = Set.copyOf(needs);
        settings = List.copyOf(settings);
    }
}
