# Simulates a small problem, samples it with Stan, and writes the data and Stan's summaries for StanAgreementTest.
# From the root of the checkout: Rscript releng/benchmarks/stan/multi-core.R (needs rstan, and a few minutes).
library(rstan)
out <- "test-plugins/org.paleofield.core.tests/src/test/resources/org/paleofield/core/model/multicore"
origin <- "# Synthetic; written by releng/benchmarks/stan/multi-core.R"
save <- function(table, name, header = origin) {
  dir.create(out, recursive = TRUE, showWarnings = FALSE)
  writeLines(c(header, capture.output(write.table(table, sep = ";", quote = FALSE, row.names = FALSE))),
             file.path(out, name))
}

set.seed(6)
taxa <- paste0("taxon", 1:5)
assemblage <- function(x) {
  p <- rgamma(5, c(20, 12, 25, 15, 3) * exp(-((c(-1, 1.5, 3, 7, 5) - x) / c(3, 2.5, 4, 3, 3))^2))
  setNames(c(rmultinom(1, 300, p)), taxa)
}
modern <- data.frame(lat = round(runif(24, 57, 67), 2), lon = round(runif(24, 20, 30), 2))
modern$mat <- round(47 - 0.7 * modern$lat + 0.6 * sin(modern$lon) + rnorm(24, 0, 0.3), 2)
modern <- cbind(modern, t(sapply(modern$mat, assemblage)))
# Two cores share an age, one has two samples of one age, and one lacks a taxon.
fossil <- data.frame(site = rep(c("A", "B", "C"), c(6, 5, 3)), lat = rep(c(59, 59.4, 61), c(6, 5, 3)),
                     lon = rep(c(25, 25.5, 24), c(6, 5, 3)), modern_mat = rep(c(5.7, 5.4, 4.3), c(6, 5, 3)),
                     age_bp = c(0, 30, 70, 70, 120, 170, 10, 30, 90, 140, 200, 50, 100, 130))
fossil <- cbind(fossil, t(sapply(fossil$modern_mat + 2.5 * sin(fossil$age_bp / 60), assemblage)))
fossil$taxon5[fossil$site == "C"] <- 0
save(modern, "stan-modern.csv")
save(fossil, "stan-fossil.csv")

km <- function(places) {
  lat <- places$lat * pi / 180
  lon <- places$lon * pi / 180
  unit <- cbind(cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat))
  2 * 6371 * asin(as.matrix(dist(unit)) / 2)
}
percent <- function(table) 100 * prop.table(as.matrix(table[taxa]), 1)
cores <- unique(fossil[1:4])
ages <- sort(unique(fossil$age_bp))
y <- percent(modern)
x <- modern$mat
found <- rowsum(fossil[taxa], fossil$site) > 0
optima <- colSums(y * x) / colSums(y)
common <- list(taxa = 5, lakes = nrow(modern), cores = 3, ages = length(ages), samples = nrow(fossil), modern = y,
               x_modern = x, lake_km = km(modern), fossil = percent(fossil), core = match(fossil$site, cores$site),
               age = match(fossil$age_bp, ages), counted_count = rowSums(found), counted = t(apply(!found, 1, order)),
               mu = cores$modern_mat, core_km = km(cores), beta_mean = optima)
scatter <- sigma(lm(mat ~ lat + lon, modern))^2
extent <- max(km(modern))
slope <- 20 * sd(x) / (extent / 6371 * 180 / pi)
runs <- list(
  # The paper's priors, with steps in proportion to dt and no limit on extrapolation.
  published = list(design = cbind(1, modern$lat, modern$lon), step_sd = diff(ages), alpha_low = 0.1, alpha_shape = 1,
                   beta_sd = 1.5 * sqrt(3), gamma_scale = 1 / 3, kappa_shape = 1.1, kappa_scale = 274, sill_scale = 0.2,
                   range_mean = 200, range_shape = 500, nugget_shape = 0.01, nugget_scale = 10, nugget_low = 1e-6,
                   omega_mean = c(47, -1, 0), omega_sd = c(3, 0.5, 0.5), tail_precision = 0),
  # The derived priors of docs/lake-cores.md, with extrapolation = 0.5 and steps in proportion to sqrt(dt).
  derived = list(design = cbind(1, scale(modern[1:2], scale = FALSE)), step_sd = sqrt(diff(ages)), alpha_low = 0,
                 alpha_shape = 1 / max(1, mean(log(60 / colMeans(y)))), beta_sd = sd(x),
                 gamma_scale = sqrt(2 * sum(y * outer(x, optima, "-")^2) / sum(y)) / 9, kappa_shape = 1,
                 kappa_scale = scatter * diff(range(ages)) / var(x), sill_scale = 0.7 * scatter, range_mean = extent / 8,
                 range_shape = 2.5 * extent / 8, nugget_shape = 1, nugget_scale = scatter / 3, nugget_low = 1e-6 * scatter,
                 omega_mean = c(mean(x), 0, 0), omega_sd = c(2 * sd(x), slope, slope), tail_precision = 4 / var(x)))

model <- stan_model("releng/benchmarks/stan/multi-core.stan")
start <- function() list(peak = rep(10, 5), optimum = optima, tolerance = rep(3, 5), kappa = 300, log_nugget = -3,
                         sill = 0.2, range = 200, trend = runs[[name]]$omega_mean + c(0, 0.3, 0) * (name == "published"))
for (name in names(runs)) {
  fit <- sampling(model, c(common, runs[[name]]), chains = 4, cores = 4, warmup = 300, iter = 1300, seed = 1, init = start,
                  refresh = 0, control = list(metric = "dense_e", adapt_delta = 0.9, max_treedepth = 7))
  draws <- as.array(fit, c("x", "peak", "optimum", "tolerance", "kappa", "sill", "range", "nugget", "trend"))
  labels <- c(sprintf("mat[%s,age=%d]", cores$site, rep(ages, each = 3)),
              sprintf("%s[%s]", rep(c("peak", "optimum", "tolerance"), each = 5), taxa),
              "kappa", "sill", "range", "nugget", sprintf("trend[%s]", c("intercept", "lat", "lon")))
  # The share of draws below a quantile has a known Monte Carlo error, however skewed the posterior is.
  rows <- lapply(c(0.1, 0.5, 0.9), function(p) {
    value <- apply(draws, 3, quantile, p)
    ess <- sapply(seq_along(value), function(k) ess_bulk(1 * (draws[, , k] <= value[k])))
    data.frame(quantity = labels, probability = p, value = signif(value, 5), ess = round(ess))
  })
  save(do.call(rbind, rows), paste0("stan-", name, ".csv"),
       sprintf("# rstan %s on multi-core.stan, by releng/benchmarks/stan/multi-core.R: 4 x 1000 draws, %d divergent, R-hat <= %.3f",
               packageVersion("rstan"), get_num_divergent(fit), max(apply(draws, 3, Rhat))))
  print(get_elapsed_time(fit))
}
