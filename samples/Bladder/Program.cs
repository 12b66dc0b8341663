using System.Globalization;
using Bladder;
using EBayes;
using EBayes.Definitions;

double[] months =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "bladder-remission.csv"))
        .Where(line => char.IsDigit(line.FirstOrDefault()))
        .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
];
Prior prior = GammaPrior.With(shape: 0.5, rate: 0.75);

var fit = AlphaEstimators.Estimate(Sample.Complete(months), power: 1.4, scale: 12, prior);
Console.WriteLine($"Alpha from {months.Length} bladder cancer remission times, with power 1.4 and scale 12 taken as known:\n{fit}\n");

var study = AlphaEstimators.Simulate(Plan.TypeII(units: 20, failures: 12), alpha: 2, power: 1.4, scale: 12, prior, replications: 1_000_000);
Console.WriteLine($"A million tests of 20 units, each stopped at the 12th failure, with alpha = 2:\n{study}\n");

Console.WriteLine($"The code that EBayes generated from the formula is in\n{AppContext.GetData("GeneratedCode")}");
