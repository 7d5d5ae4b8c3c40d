package io.wearline.plant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;

/** The folders and tags of a {@link PlantServer}. Values are pushed to subscribers, so none is missed by sampling. */
final class PlantNamespace extends ManagedNamespaceWithLifecycle {
    private final Map<NodeId, PlantTag> tags = new ConcurrentHashMap<>();
    private final Map<String, UaFolderNode> folders = new HashMap<>();

    PlantNamespace(OpcUaServer server) {
        super(server, PlantServer.NAMESPACE);
    }

    synchronized PlantTag add(String machine, String name, boolean waveform, int historySize) {
        String id = machine + "." + name;
        PlantTag tag = new PlantTag("nsu=" + PlantServer.NAMESPACE + ";s=" + id, historySize);
        if (tags.putIfAbsent(newNodeId(id), tag) != null) {
            throw new IllegalArgumentException("there is already a tag " + id);
        }
        Set<AccessLevel> access =
                tag.keepsHistory() ? Set.of(AccessLevel.CurrentRead, AccessLevel.HistoryRead) : AccessLevel.READ_ONLY;
        UaVariableNode node = new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                .setNodeId(newNodeId(id))
                .setBrowseName(newQualifiedName(name))
                .setDisplayName(LocalizedText.english(name))
                .setDataType(NodeIds.Double)
                .setValueRank(waveform ? ValueRanks.OneDimension : ValueRanks.Scalar)
                .setTypeDefinition(NodeIds.BaseDataVariableType)
                .setAccessLevel(access)
                .setUserAccessLevel(access)
                .setHistorizing(tag.keepsHistory())
                .setMinimumSamplingInterval(0.0)
                .build();
        node.getFilterChain().addLast(AttributeFilters.getValue(context -> tag.current()));
        getNodeManager().addNode(node);
        folders.computeIfAbsent(machine, this::folder).addOrganizes(node);
        return tag;
    }

    private UaFolderNode folder(String name) {
        var folder = new UaFolderNode(
                getNodeContext(), newNodeId("Machines/" + name), newQualifiedName(name), LocalizedText.english(name));
        getNodeManager().addNode(folder);
        folder.addReference(
                new Reference(folder.getNodeId(), NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
        return folder;
    }

    @Override
    public List<HistoryReadResult> historyRead(
            HistoryReadContext context,
            HistoryReadDetails details,
            TimestampsToReturn timestamps,
            List<HistoryReadValueId> nodes) {
        return nodes.stream().map(node -> historyOf(node, details)).toList();
    }

    private HistoryReadResult historyOf(HistoryReadValueId node, HistoryReadDetails details) {
        PlantTag tag = tags.get(node.getNodeId());
        if (tag == null) {
            return RawHistory.refusal(StatusCodes.Bad_NodeIdUnknown);
        }
        if (!tag.keepsHistory() || !(details instanceof ReadRawModifiedDetails raw) || raw.getIsReadModified()) {
            return RawHistory.refusal(StatusCodes.Bad_HistoryOperationUnsupported);
        }
        RawHistory read = new RawHistory(raw, getServer().getStaticEncodingContext());
        return tag.readHistory(history -> read.page(history, node.getContinuationPoint()));
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
        for (DataItem item : items) {
            ReadValueId target = item.getReadValueId();
            PlantTag tag = tags.get(target.getNodeId());
            if (tag != null && AttributeId.Value.isEqual(target.getAttributeId())) {
                tag.subscribe(item);
            } else {
                // Nothing else ever changes.
                var context = new ReadContext(getServer(), item.getSession());
                item.setValue(read(context, 0.0, TimestampsToReturn.Both, List.of(target))
                        .get(0));
            }
        }
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {}

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
        for (DataItem item : items) {
            PlantTag tag = tags.get(item.getReadValueId().getNodeId());
            if (tag != null) {
                tag.unsubscribe(item);
            }
        }
    }

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {
        onDataItemsCreated(items.stream()
                .filter(DataItem.class::isInstance)
                .map(DataItem.class::cast)
                .toList());
    }
}
