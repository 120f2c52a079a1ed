/** The config that the sandbox runs on when there is no config file. */
export const sampleConfig = (publicUrl: string): string => `
product:
  name: Acme Boards
  url: ${publicUrl}/example
  billingUrl: ${publicUrl}/example/billing
  salesEmail: sales@example.com
plans:
  - key: starter
    name: Starter
    features: [boards]
    limits: { boards: 3 }
    prices:
      - { provider: stripe, id: price_starter_month, interval: month, amount: 1900, currency: usd }
      - { provider: stripe, id: price_starter_year, interval: year, amount: 19000, currency: usd }
      - { provider: paypal, id: P-STARTER-MONTH, interval: month, amount: 1900, currency: usd }
      - { provider: paypal, id: P-STARTER-YEAR, interval: year, amount: 19000, currency: usd }
      - { provider: chargebee, id: starter-USD-Monthly, interval: month, amount: 1900, currency: usd }
      - { provider: chargebee, id: starter-USD-Yearly, interval: year, amount: 19000, currency: usd }
  - key: growth
    name: Growth
    features: [boards, insights]
    limits: { boards: 25 }
    prices:
      - { provider: stripe, id: price_growth_month, interval: month, amount: 4900, currency: usd }
      - { provider: stripe, id: price_growth_year, interval: year, amount: 49000, currency: usd }
      - { provider: paypal, id: P-GROWTH-MONTH, interval: month, amount: 4900, currency: usd }
      - { provider: paypal, id: P-GROWTH-YEAR, interval: year, amount: 49000, currency: usd }
      - { provider: chargebee, id: growth-USD-Monthly, interval: month, amount: 4900, currency: usd }
      - { provider: chargebee, id: growth-USD-Yearly, interval: year, amount: 49000, currency: usd }
`;
