using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds procedures in two steps, first the signature and then the body, so that they can be
/// recursive. A core procedure has one input and one output, so the body unpacks and packs tuples.
/// <code>
/// proc f :: a : A, b : B -> c : C, d : D { M }    ⇒    (a, b) = %0; M; %1 = (c, d)
/// </code>
/// </summary>
internal sealed class ProcedureBinder(Globals globals)
{
    private readonly ErrorReporter reporter = globals.Reporter;

    /// <param name="enclosing">The procedure in whose body it is declared, if any.</param>
    public Signature Declare(ProcDeclaration declaration, Signature? enclosing)
    {
        reporter.Try(() => CheckNames(declaration));

        var typeParameters = enclosing?.TypeParameters ?? [];
        foreach (var (name, isClassical) in declaration.GenericParameters.OfType<TypeParameterSyntax>())
            typeParameters = typeParameters.Add(new(typeParameters.Length, name.Text, isClassical));

        TypeBinder types = new(globals, typeParameters);
        var procedureParameters = enclosing?.ProcedureParameters ?? [];
        foreach (var parameter in declaration.GenericParameters.OfType<ProcedureParameterSyntax>())
            procedureParameters = procedureParameters.Add(
                DeclareParameter(parameter, procedureParameters.Length, types)
            );

        Signature signature = new(
            globals.Procedures.NewUniqueName(declaration.Head.Text),
            declaration.Head,
            [.. declaration.Inputs.Select(input => BindParameter(input, types))],
            [.. declaration.Outputs.Select(output => BindParameter(output, types))]
        )
        {
            TypeParameters = typeParameters,
            ProcedureParameters = procedureParameters,
            Enclosing = enclosing,
        };
        globals.Index?.Add(declaration.Head, signature);
        return signature;
    }

    /// <summary>Binds the body, and adds the procedure to the program.</summary>
    /// <param name="visible">The procedures that the body can call, besides its procedure parameters.</param>
    public void Define(
        ProcDeclaration declaration,
        Signature signature,
        ImmutableDictionary<string, Signature> visible
    )
    {
        var outerScope = globals.Index?.Scope;
        BodyContext body = new(globals, signature, visible);
        foreach (var parameter in signature.ProcedureParameters[signature.InheritedProcedureCount..])
            body.Scope.AddProcedure(parameter);

        TypedVariable input = new(body.Terms.NewTemporary(), signature.Input);
        var unpacking = body.BindInline(() => UnpackInputs(signature, input, body));
        body.Obstacles.Truncate(0);
        var statements = body.BindInline(() => new StatementBinder(body).BindBlock(declaration.Body));
        Variable output = default;
        var packing = body.BindInline(() => output = PackOutputs(signature, body));

        var index = TokenChecks.ParseIndex(declaration.Index, reporter);
        var bound = body.Finish(new Bracket(unpacking, statements, packing, []));
        Procedure header = new(
            signature.Name,
            signature.TypeParameters,
            input,
            new(output, signature.Output),
            Terms.Skip,
            index,
            signature.Head.Span
        );
        globals.Procedures.Add(
            new(
                header,
                bound,
                [.. signature.Inputs.Select(parameter => parameter.Name)],
                [.. signature.Outputs.Select(parameter => parameter.Name)],
                IsTemplate: !signature.ProcedureParameters.IsEmpty,
                body.Obstacles.Find(..) ?? FindObstacleInOutputs(signature)
            )
        );
        globals.Index?.Scope = outerScope;
    }

    private static Parameter BindParameter(ParameterSyntax syntax, TypeBinder types) =>
        new(syntax.Name, types.Bind(syntax.Type), syntax.Type.Head.Span);

    private static void UnpackInputs(Signature signature, TypedVariable input, BodyContext body)
    {
        var names = signature.Inputs.Select(parameter => new NameExpr(parameter.Name));
        new MatchBinder(body).Destructure(new TupleExpr(signature.Head, [.. names]), input);
    }

    /// <summary>A reversible procedure gives back the qubits that it was lent, and nothing else.</summary>
    private static Obstacle? FindObstacleInOutputs(Signature signature)
    {
        var lent = signature.Inputs.Where(input => !input.Type.IsClassical()).Select(signature.OutputFor);
        if (signature.Outputs.Except(lent).FirstOrDefault() is not { } other)
            return null;
        return new(ObstacleKind.Output, other.Name.Span, other.Name.Text);
    }

    /// <summary>Its inputs have no names, so their positions stand in for those.</summary>
    private Signature DeclareParameter(ProcedureParameterSyntax syntax, int index, TypeBinder types)
    {
        var name = syntax.Name;
        List<Parameter> inputs = [];
        List<Parameter> outputs = [];
        foreach (var (type, isLent) in syntax.Inputs)
        {
            inputs.Add(BindParameter(new(type.Head.WithText($"{inputs.Count}"), type), types));
            if (isLent)
                outputs.Add(inputs[^1]);
        }

        if (syntax.Result is { } result)
            outputs.Add(BindParameter(new(result.Head.WithText("result"), result), types));

        Signature signature = new(name.Text, name, [.. inputs], [.. outputs]) { ParameterIndex = index };
        globals.Index?.Add(name, signature);
        return signature;
    }

    /// <summary>A repeated input is found later, as a name that is repeated in a pattern.</summary>
    private void CheckNames(ProcDeclaration declaration)
    {
        var name = declaration.Head;
        if (globals.Constructors.Find(name.Text) is { IsBuiltin: false } constructor)
            throw LanguageErrors.ConstructorRedeclared(name, constructor.Span).ToException();

        TokenChecks.RequireDistinct([.. declaration.GenericParameters.Select(parameter => parameter.Name)]);
        TokenChecks.RequireDistinct([.. declaration.Outputs.Select(output => output.Name)]);
    }

    /// <summary>The outputs must have values at the end of the body, and all else is dropped.</summary>
    private Variable PackOutputs(Signature signature, BodyContext body)
    {
        if (body.Terms.HasAborted)
            return body.Terms.NewTemporary();

        var procedure = signature.Head;
        var errorsBefore = reporter.ErrorCount;
        var outputs = signature.Outputs.Select(output => MoveOutput(output, procedure.Text, body)).ToList();

        // A variable that is left beside a missing output was probably meant to be that output.
        if (reporter.ErrorCount == errorsBefore)
        {
            foreach (var leftOver in body.Scope.Live)
                body.Scope.AllowImplicit(leftOver.Type, isClassical =>
                    LanguageErrors.LiveAtProcedureEnd(leftOver.Binding, procedure, isClassical)
                );
        }

        return body.Terms.EmitTuple(outputs, procedure).Variable;
    }

    private TypedVariable MoveOutput(Parameter output, string procedure, BodyContext body)
    {
        var local = body.Scope[output.Name.Text];
        if (local is null || !body.IsWorthReading(local))
        {
            reporter.Report(LanguageErrors.OutputNotLive(output.Name, procedure, local?.MovedAt ?? default));
            return new(new Variable(output.Name.Text), output.Type);
        }

        var found = body.Convert(body.Scope.Move(output.Name), output.Type, output.Name);
        if (body.Inference.Unify(output.Type, found.Type) is { } mismatch)
            reporter.Report(LanguageErrors.OutputMismatch(local.Binding, mismatch, output.Annotation));
        return found with { Type = output.Type };
    }
}
