using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Notes, in order, all that a body does to qubits other than apply gates and lend them. A part of
/// the body in which nothing is noted can be inverted and controlled.
/// </summary>
internal sealed class ObstacleLog(TypeInference inference)
{
    private readonly List<Entry> entries = [];

    /// <summary>The position of the next entry.</summary>
    public int Count => entries.Count;

    /// <param name="type">If this turns out to be classical, there is no obstacle.</param>
    public void Note(ObstacleKind kind, Token place, QplType? type = null)
    {
        if (type != QplType.Nat && type != QplType.Bit)
            entries.Add(new(kind, place, type));
    }

    /// <summary>Removes the entries from a position on.</summary>
    public void Truncate(int count) => entries.RemoveRange(count, entries.Count - count);

    /// <summary>The plainest obstacle in a range of entries, once inference has finished.</summary>
    public Obstacle? Find(Range range)
    {
        foreach (var (kind, place, type) in entries[range].OrderBy(entry => entry.Kind))
        {
            if (type is null || !inference.MayBeClassical(type))
                return new(kind, place.Span, place.Text);
        }

        return null;
    }

    private readonly record struct Entry(ObstacleKind Kind, Token Place, QplType? Type);
}
