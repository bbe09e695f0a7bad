using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>What a name stands for: either a place or a constant.</summary>
internal sealed record Binding(Lexeme Name, Place? Place, Constant? Constant);

/// <summary>The names of one routine, through its nested blocks.</summary>
/// <param name="globals">
/// The top level's scope, of which a <c>def</c> or a <c>gate</c> sees the constants. Null for the
/// top level itself.
/// </param>
internal sealed class Scope(Scope? globals)
{
    private readonly Dictionary<string, Entry> entryByName = [];
    private readonly Stack<Entry> declarationOrder = [];
    private int depth;

    /// <summary>Whether a name added now would be a global one.</summary>
    public bool IsGlobal => globals is null && depth == 0;

    /// <summary>Runs an action in a new block, and then forgets the names that it added.</summary>
    public void InBlock(Action lower)
    {
        depth++;
        lower();
        while (declarationOrder.TryPeek(out var entry) && entry.Depth == depth)
        {
            declarationOrder.Pop();
            var name = entry.Binding.Name.Text;
            if (entry.Shadowed is null)
                entryByName.Remove(name);
            else
                entryByName[name] = entry.Shadowed;
        }

        depth--;
    }

    public void Add(Lexeme name, Place place) => Add(new Binding(name, place, Constant: null));

    public void Add(Lexeme name, Constant constant) => Add(new Binding(name, Place: null, constant));

    /// <summary>Whether this routine has a visible declaration of a name.</summary>
    public bool Declares(string name) => entryByName.ContainsKey(name);

    /// <summary>Looks in this routine, then at the global constants, then at the built-in ones.</summary>
    public Binding Resolve(Lexeme name)
    {
        if (entryByName.TryGetValue(name.Text, out var entry))
            return entry.Binding;

        if (globals?.FindOutermost(name.Text) is { } global)
        {
            if (global.Constant is null)
                throw QasmErrors.GlobalNotVisible(name.Span, name.Text);
            return global;
        }

        if (Literals.FindBuiltInConstant(name.Text) is { } builtIn)
            return new Binding(name, Place: null, builtIn);
        throw QasmErrors.Undeclared(name.Span, name.Text);
    }

    private void Add(Binding binding)
    {
        var name = binding.Name;
        var shadowed = entryByName.GetValueOrDefault(name.Text);
        if (shadowed?.Depth == depth)
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, shadowed.Binding.Name.Span);

        var entry = new Entry(binding, depth, shadowed);
        entryByName[name.Text] = entry;
        declarationOrder.Push(entry);
    }

    /// <summary>
    /// A <c>def</c> may be lowered at a call inside a block, and must not see that block's names.
    /// </summary>
    private Binding? FindOutermost(string name)
    {
        var entry = entryByName.GetValueOrDefault(name);
        while (entry is { Depth: > 0 })
            entry = entry.Shadowed;
        return entry?.Binding;
    }

    private sealed record Entry(Binding Binding, int Depth, Entry? Shadowed);
}
