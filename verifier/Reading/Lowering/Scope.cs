using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Cells that can be read as a type: a variable, an alias, or a part of one.</summary>
internal sealed record Place(QasmType Type, Address[] Cells, bool IsReadOnly = false);

/// <summary>What a name stands for: a place or a constant.</summary>
internal sealed record Binding(Lexeme Name, Place? Place, Constant? Value);

/// <summary>The names of a block. From the body of a <c>def</c> or a <c>gate</c>, only the constants outside can be seen.</summary>
internal sealed class Scope(Scope? outer, bool isRoutine = false)
{
    private readonly Dictionary<string, Binding> bindings = [];

    private Scope? Outer => outer;

    private bool IsRoutine => isRoutine;

    public void Add(Lexeme name, Place? place, Constant? value = null)
    {
        if (!bindings.TryAdd(name.Text, new(name, place, value)))
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, bindings[name.Text].Name.Span);
    }

    public Binding? Find(Lexeme name)
    {
        var isOutside = false;
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope.bindings.TryGetValue(name.Text, out var found))
            {
                return isOutside && found.Value is null
                    ? throw QasmErrors.Unreadable(name.Span, $"'{name.Text}' is not constant, so a def or a gate cannot see it", "pass it in")
                    : found;
            }

            isOutside |= scope.IsRoutine;
        }

        return null;
    }
}
