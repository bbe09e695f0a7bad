using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers the declarations of variables, registers, constants and aliases.</summary>
internal sealed class DeclarationLowerer(RoutineContext context)
{
    private Scope Scope => context.Scope;

    public void Lower(Declaration declaration)
    {
        var type = context.Types.Resolve(declaration.Type);
        RequireWellFormed(declaration, type);
        RequireFreeName(declaration.Name);

        if (declaration.Type.Keyword.Text == "stretch")
            Scope.Add(declaration.Name, Literals.UnknownDuration);
        else if (declaration is { Qualifier: Qualifier.Const, Value: { } value } && !type.IsArray)
            Scope.Add(declaration.Name, EvaluateConstant(type, value));
        else
            LowerVariable(declaration, type);
    }

    public void LowerAlias(AliasStatement alias)
    {
        RequireFreeName(alias.Name);
        if (context.Places.TryResolve(alias.Value, snapshotsIndices: true) is not { } place)
            throw QasmErrors.AliasOfValue(alias.Value.Span);
        Scope.Add(alias.Name, place);
    }

    /// <summary>Allocates a variable and binds its name. It emits no code.</summary>
    public Place Declare(Lexeme name, QasmType type, Qualifier qualifier = Qualifier.None)
    {
        var place = AllocateVariable(name, type, qualifier);
        Bind(name, place, qualifier);
        return place;
    }

    /// <summary>Allocates a variable, and leaves its name unbound.</summary>
    public Place AllocateVariable(Lexeme name, QasmType type, Qualifier qualifier)
    {
        var routine = context.Builder.Routine;
        var variable = new Variable(name.Text, name.Span, type, routine.CellCount, qualifier);
        routine.Variables.Add(variable);
        // Exporters write empty registers, which hold no result.
        if (Scope.IsGlobal && type.Width > 0)
            context.File.GlobalVariables.Add(variable);

        return context.Builder.Allocate(type, name.Span);
    }

    private void RequireFreeName(Lexeme name)
    {
        if (Scope.IsGlobal)
            context.File.Definitions.RequireFreeGlobalName(name);
    }

    private void RequireWellFormed(Declaration declaration, QasmType type)
    {
        var span = declaration.Span;
        var qualifier = declaration.Qualifier;
        var hasValue = declaration.Value is not null;

        var mustBeGlobal = type.IsQuantum || qualifier is Qualifier.Input or Qualifier.Output;
        if (mustBeGlobal && !Scope.IsGlobal)
            throw QasmErrors.DeclarationNotAtTopLevel(span);
        if (type.IsQuantum && (qualifier != Qualifier.None || hasValue))
            throw QasmErrors.QubitDeclaredAsValue(span);
        if (qualifier == Qualifier.Input && hasValue)
            throw QasmErrors.InitialisedInput(span);
        if (qualifier == Qualifier.Output && hasValue)
            throw QasmErrors.InitialisedOutput(span);
        if (qualifier == Qualifier.Const && !hasValue)
            throw QasmErrors.ConstantWithoutValue(span);
    }

    private Constant EvaluateConstant(QasmType type, ExpressionSyntax value) =>
        Folding.RequireConstant(context.Expressions.LowerAs(type, value), value.Span);

    private void LowerVariable(Declaration declaration, QasmType type)
    {
        var name = declaration.Name;
        var place = AllocateVariable(name, type, declaration.Qualifier);

        var value = declaration.Value;
        if (declaration.Qualifier == Qualifier.Input)
            value = context.Inputs.ValueOf(name, type);

        // A local with no value must not keep the one that it had in a loop's last iteration.
        if (value is not null)
            context.Assignments.AssignTo(place, value);
        else if (!Scope.IsGlobal)
            context.Builder.Emit(new Clear(name.Span, place.Cells));

        // The name is bound last, as its value may read an outer variable of the same name.
        Bind(name, place, declaration.Qualifier);
    }

    public void Bind(Lexeme name, Place place, Qualifier qualifier)
    {
        var isReadOnly = qualifier is Qualifier.Const or Qualifier.Readonly;
        Scope.Add(name, place with { IsReadOnly = isReadOnly });
    }
}
