using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Cells that can be read as a type: a variable, an alias, or a part of one.</summary>
internal sealed record Place(QasmType Type, Address[] Cells, bool IsReadOnly = false);

/// <summary>What a name stands for: a place or a constant.</summary>
internal sealed record Binding(Lexeme Name, Place? Place, Constant? Value);

/// <summary>The names of one routine, through its nested blocks. A <c>def</c> or a <c>gate</c> also sees the global constants.</summary>
internal sealed class Scope(Scope? globals)
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly Stack<Entry> declared = [];
    private int depth;

    public bool IsGlobal => globals is null && depth == 0;

    /// <summary>Forgets afterwards the names that the action adds.</summary>
    public void InBlock(Action lower)
    {
        depth++;
        lower();
        while (declared.TryPeek(out var entry) && entry.Depth == depth)
        {
            var name = declared.Pop().Binding.Name.Text;
            if (entry.Shadowed is null)
                entries.Remove(name);
            else
                entries[name] = entry.Shadowed;
        }

        depth--;
    }

    public void Add(Lexeme name, Place? place, Constant? value = null)
    {
        if (entries.TryGetValue(name.Text, out var before) && before.Depth == depth)
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, before.Binding.Name.Span);
        declared.Push(entries[name.Text] = new(new(name, place, value), depth, before));
    }

    public Binding? Find(Lexeme name)
    {
        if (entries.TryGetValue(name.Text, out var entry))
            return entry.Binding;
        entry = globals?.entries.GetValueOrDefault(name.Text);
        while (entry is { Depth: > 0 })
            entry = entry.Shadowed;
        return entry is { Binding.Value: null }
            ? throw QasmErrors.Unreadable(
                name.Span,
                $"'{name.Text}' is not constant, so a def or a gate cannot see it",
                "pass it in"
            )
            : entry?.Binding;
    }

    private sealed record Entry(Binding Binding, int Depth, Entry? Shadowed);
}
