using EBayes;
using EBayes.Files;
using EBayes.Fitting;

// From a workbook to a report: which distribution, what B10 life, and how sure.
LifeSample sample = LifeFile.Read(args is [var path, ..] ? path : "samples/data/grinders.xlsx");
var comparison = ModelComparison.Of(sample);
Distribution best = comparison.Recommended?.Distribution ?? throw new InvalidOperationException(comparison.ToString());
LifeFit fit = best.Fit(sample, new FitOptions().WithTarget(Characteristic.Quantile, 0.1).WithInterval(Interval.Profile));
Console.WriteLine($"{fit.Lifetime}, AIC {fit.Aic:F1}\nB10 life {fit["quantile:0.1"]}");
foreach (string warning in fit.Warnings)
    Console.WriteLine($"warning: {warning}");

string page = Path.Combine(Path.GetTempPath(), "ebayes-fit.html");
Report.Of(fit).Save(page);

// A study file, with its progress.
StudyResult study = SimulationStudy.Read(args is [_, var file] ? file : "samples/studies/bayes-risk.toml")
    .Run(progress: new Progress<double>(done => Console.Error.Write($"\r{done:P0}\r")));
foreach (ResultRow row in study.Rows)
    Console.WriteLine($"{row.Plan} {row.Method}: MSE {row.Mse}");
Console.WriteLine(page);
