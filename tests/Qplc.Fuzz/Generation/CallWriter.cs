namespace Qplc.Fuzz.Generation;

/// <summary>Writes a call of a procedure that is not recursive, and returns its parameters.</summary>
internal sealed class CallWriter(BlockBuilder block, Choices choices, Outline outline)
{
    /// <summary>Calls an earlier procedure again if its types are at hand, and otherwise a new one.</summary>
    public void Write()
    {
        foreach (var (name, parameters) in choices.Shuffle(block.Program.ReusableProcedures))
        {
            if (FindArguments(parameters) is { } arguments)
            {
                WriteCall(Signature.InPlace(name, arguments));
                return;
            }
        }

        WriteNewProcedure();
    }

    private void WriteCall(Signature signature)
    {
        if (!block.Program.IsSugared)
        {
            block.Write(signature.Call);
            return;
        }

        var lent = signature.Inputs.Select(input => $"&{input.Name}");
        block.Write($"{signature.Name}({string.Join(", ", lent)})");
    }

    /// <summary>A different live variable for each parameter, or null if there are too few.</summary>
    private List<Local>? FindArguments(ImmutableArray<DataType> parameters)
    {
        var unused = choices.Shuffle(block.Live);
        List<Local> arguments = [];
        foreach (var type in parameters)
        {
            if (unused.Find(local => local.Type == type) is not { } argument)
                return null;
            unused.Remove(argument);
            arguments.Add(argument);
        }

        return arguments;
    }

    private void WriteNewProcedure()
    {
        var name = block.Program.NewName("f");
        var arguments = new VariableWriter(block, choices).PickArguments();
        var body = block.NewCallee(arguments, times: 2);
        body.WriteAll(outline.First, arguments, choices);

        var signature = Signature.InPlace(name, arguments);
        var types = arguments.Select(argument => argument.Type);
        block.Program.Define(signature, body);
        block.Program.ReusableProcedures.Add((name, [.. types]));
        WriteCall(signature);

        // A procedure that is called twice may stay a subroutine in the compiled file.
        if (choices.Chance(60))
        {
            var secondCall = new Outline(StatementKind.Call, Choices.SimplestSeed, [], []);
            block.WriteAll([.. outline.Second, secondCall]);
        }
    }
}
